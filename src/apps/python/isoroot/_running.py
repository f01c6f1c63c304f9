"""Waiting for the library's threads."""

from collections.abc import Callable
from typing import NamedTuple, Protocol, TypeVar

# Between two waits Python takes its signals, and the progress is reported.
WAIT_SECONDS = 0.05

_Item = TypeVar("_Item")


class Progress(NamedTuple):
    """The state of the current stage."""

    stage: str
    """In words, such as "tracking", "mixed volume" or "sweep"."""
    done: int
    """Paths, or a sweep's instances."""
    total: int
    """0 in a stage that follows no path."""
    real_roots: int
    """So far; a root that two paths reach counts twice."""
    cleared: float = 0.0
    """In exclusion: about the share of the search that is done."""


class _Run(Protocol[_Item]):
    def take(self, seconds: float, /) -> list[_Item] | None: ...
    def progress(self) -> tuple[str, int, int, int, float] | None: ...
    def close(self) -> None: ...


def only_item(run: _Run[_Item], progress: Callable[[Progress], object] | None = None) -> _Item:
    return first_share(run, progress)[0]


def first_share(run: _Run[_Item], progress: Callable[[Progress], object] | None) -> list[_Item]:
    """An exception, such as KeyboardInterrupt or one from `progress`, stops the run."""
    try:
        while True:
            items = run.take(WAIT_SECONDS)
            if progress is not None and (now := run.progress()) is not None:
                progress(Progress(*now))
            if items is None:
                raise RuntimeError("a run of isoroot ended without its answer")
            if items:
                return items
    finally:
        run.close()
