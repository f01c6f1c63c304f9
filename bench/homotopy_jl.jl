# Times HomotopyContinuation.jl for homotopy_jl.py, which describes the requests and the replies.

using HomotopyContinuation

const WARM_UP_PATHS = 50
const MOST_COMPILATION = 0.02  # As a share of a run's time. A run with more is done again.
const MOST_ATTEMPTS = 3

cpu_seconds() = ccall(:clock, Clong, ()) / 1e6

"The system with floating-point coefficients, to track, and with exact ones, to certify."
function read_systems(text)
    equations = split(text, ';')
    x = [Variable(:x, k) for k in eachindex(equations)]
    function term(text, number)
        numerator, denominator, factors... = split(text)
        coefficient = parse(BigInt, numerator) // parse(BigInt, denominator)
        prod((x[parse(Int, k)] for k in factors); init = Expression(number(coefficient)))
    end
    build(number) = System([sum(term(t, number) for t in split(e, ',')) for e in equations], x)
    # A whole coefficient stays whole, so that a factor 1 costs nothing.
    build(c -> isinteger(c) && abs(c) < 2^31 ? Int(c) : Float64(c)), build(identity)
end

"The counts of distinct certified roots, or nothing if the paths take more than `cap` seconds."
function count_roots(rounded, exact, start_system, compile, cap, most_paths)
    deadline = cpu_seconds() + cap
    # This is the work of a plain `solve`, which could not be stopped between paths that diverge.
    paths = PathResult[]
    for path in solve(rounded; start_system, compile, iterator_only = true)
        push!(paths, path)
        cpu_seconds() > deadline && return nothing
        length(paths) == most_paths && break
    end
    proof = certify(exact, Result(paths); show_progress = false, threading = false)
    ndistinct_real_certified(proof), ndistinct_certified(proof)
end

function measure(task...)
    GC.gc()
    start = cpu_seconds()
    run = @timed Base.invokelatest(count_roots, task...)
    (counts = run.value, wall = run.time, cpu = cpu_seconds() - start,
        compiling = run.compile_time / run.time)
end

function reply(request, warm)
    start_system, compile, cap, text = split(request, ' '; limit = 4)
    task = (read_systems(text)..., Symbol(start_system), Symbol(compile))
    start = cpu_seconds()
    if (start_system, compile, text) ∉ warm
        measure(task..., Inf, WARM_UP_PATHS)
        push!(warm, (start_system, compile, text))
    end
    local run
    for _ in 1:MOST_ATTEMPTS
        run = measure(task..., parse(Float64, cap), typemax(Int))
        run.compiling <= MOST_COMPILATION && break
    end
    times = "$(run.wall) $(run.cpu) $(cpu_seconds() - start - run.cpu)"
    isnothing(run.counts) ? "capped $times" : "roots $times $(join(run.counts, ' '))"
end

function serve()
    replies = stdout
    redirect_stdout(stderr)  # For the package's progress bars.
    send(line) = (println(replies, line); flush(replies))
    send("ready $(pkgversion(HomotopyContinuation)), on Julia $VERSION")
    warm = Set()
    for request in eachline(stdin)
        send(try
            reply(request, warm)
        catch error
            "error " * first(split(sprint(showerror, error), '\n'))
        end)
    end
end

serve()
