"""Long runs: progress, Ctrl-C, threads, and the interpreter's exit."""
import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import CIRCLE, ENDLESS, katsura

import isoroot
from isoroot import solve, sweep

ENDLESS_FAMILY = [*ENDLESS[:-1], ENDLESS[-1] + " + a"]
CALLS = {
    "solve": lambda **options: solve(ENDLESS, **options),
    "sweep": lambda **options: next(sweep(ENDLESS_FAMILY, {"a": [1, 2]}, **options)),
}


def test_progress_comes_on_the_calling_thread():
    reports = []
    solve(katsura(8), progress=lambda now: reports.append((threading.get_ident(), now)))
    assert {thread for thread, _ in reports} == {threading.get_ident()}
    assert all(now.stage and 0 <= now.done <= now.total for _, now in reports)


@pytest.mark.parametrize("call", CALLS)
def test_an_exception_from_progress_stops_the_run(call):
    def progress(now):
        raise ZeroDivisionError(now.stage)
    with pytest.raises(ZeroDivisionError):
        CALLS[call](progress=progress)
    assert solve(CIRCLE).completeness == "proved"


@pytest.mark.parametrize("call", CALLS)
def test_ctrl_c_stops_the_run(call):
    """The timer's thread can send the signal only if the interpreter's lock is free."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
            CALLS[call]()
    finally:
        signal.signal(signal.SIGINT, before)


def test_a_time_limit_gives_an_incomplete_answer():
    with pytest.warns(isoroot.IncompleteWarning):
        assert solve(ENDLESS, time_limit=0.05).unresolved[-1].kind == "stopped"


def test_threads_solve_at_once():
    with ThreadPoolExecutor(4) as pool:
        assert isinstance(pool.submit(solve, "x + y").exception(), isoroot.InputError)
        answers = set(pool.map(lambda _: solve(katsura(5), threads=1).to_json(), range(16)))
    assert answers == {solve(katsura(5)).to_json()}


def test_a_run_on_another_thread_leaves_the_lock_free(tmp_path):
    """The run makes its checkpoint at the start, which the main thread then sees."""
    saved = tmp_path / "saved"
    program = f"""if True:
        import os, threading, time, isoroot
        threading.Thread(target=lambda: isoroot.solve(
            {ENDLESS}, threads=1, checkpoint={str(saved)!r})).start()
        while not os.path.exists({str(saved)!r}):
            time.sleep(0.01)
        os._exit(0)
    """
    subprocess.run([sys.executable, "-c", program], check=True, timeout=600)


def test_forked_processes_solve_and_send_their_results_back():
    expected = solve(CIRCLE).to_json()
    with multiprocessing.get_context("fork").Pool(2) as pool:
        results = pool.map_async(solve, [CIRCLE] * 4).get(timeout=600)
    assert [result.to_json() for result in results] == [expected] * 4


def test_the_interpreter_exits_in_the_middle_of_runs():
    program = f"""if True:
        import threading, time, isoroot
        results = isoroot.sweep("x^2 = a", {{"a": range(10**5)}})
        next(results)
        started = threading.Event()
        threading.Thread(daemon=True, target=lambda: isoroot.solve(
            {ENDLESS}, threads=1, progress=lambda now: started.set())).start()
        started.wait()

        class Slow:
            def __del__(self, sleep=time.sleep):
                sleep(0.15)  # The daemon asks for the lock meanwhile.
        slow = Slow()
    """
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=600)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_forked_child_cannot_go_on_with_a_sweep_and_does_not_hang():
    program = """if True:
        import os, sys, isoroot
        results = isoroot.sweep("x^2 = a", {"a": range(10**5)})
        next(results)
        for finish in (results.close, lambda: list(results)):
            if os.fork() == 0:
                try:
                    finish()
                except RuntimeError as error:
                    print(error)
                sys.exit()
            assert os.wait()[1] == 0
    """
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=600)
    assert done.returncode == 0 and done.stdout.count(b"after a fork") == 1


def test_a_long_text_is_read_on_another_thread_with_the_same_outcome():
    padding = "# " + "long " * 5000 + "\n"
    assert solve(padding + CIRCLE).to_json() == solve(CIRCLE).to_json()
    with pytest.raises(isoroot.InputError, match="line 2"):
        solve(padding + "x = = 1")


def test_a_thread_with_a_small_stack_can_read_deep_brackets():
    program = """if True:
        import threading, isoroot
        threading.stack_size(256 * 1024)
        text = "x = " + "sin(" * 195 + "1" + ")" * 195
        threading.Thread(target=lambda: print(len(isoroot.solve(text).values))).start()
    """
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=600)
    assert (done.returncode, done.stdout) == (0, b"1\n")
