#!/usr/bin/python3
"""Times ecgqt beside its Java peers and plain loops, and prints those tables of docs/performance.md."""
import argparse
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any, Callable

ROOT = Path(__file__).resolve().parents[2]
JAR = str(ROOT / "qt-bench/target/benchmarks.jar")
COMMAND = str(ROOT / "ecgqt")
SAMPLES, POWER_OF_TWO, BEATS = 225_000, 262_144, 1080
QUICK, THOROUGH = "-wi 4 -w 500ms -i 5 -r 400ms", "-wi 6 -w 1 -i 5 -r 1"
QUICK_NS = 2e9
Results = dict[tuple[str, ...], float]


def nanoseconds(run: Any) -> float:
    return 1000 * median(run["primaryMetric"]["rawData"][0])


def allocated_bytes(run: Any) -> float:
    return run["secondaryMetrics"]["gc.alloc.rate.norm"]["score"]


def jmh(pattern: str, *keys: str, flags: str = QUICK, read: Callable[[Any], float] = nanoseconds,
        jar: str = JAR, **fixed: str) -> Results:
    """Each benchmark's result, by the values of some of its parameters."""
    parameters = {"seconds": "900", "fs": "250", "leads": "1", "samples": str(POWER_OF_TWO)} | fixed
    with tempfile.NamedTemporaryFile("r") as out:
        subprocess.run(
            ["java", "-jar", jar, pattern, *flags.split(), "-foe", "true", "-rf", "json", "-rff", out.name,
             *(f"-p{name}={value}" for name, value in parameters.items())],
            check=True, stdout=subprocess.DEVNULL)
        return {tuple(run["params"][key] for key in keys): read(run) for run in json.load(out)}


def timed(work: Callable[[], object], repeats: int = 1) -> float:
    """The median time in ns, over at least as long as JMH measures."""
    times: list[int] = []
    while len(times) < repeats or sum(times) < QUICK_NS:
        start = time.perf_counter_ns()
        work()
        times.append(time.perf_counter_ns() - start)
    return median(times)


def write_record(folder: str, seconds: float, fs: int, leads: int) -> Path:
    header = Path(folder, "ecg.hea")
    subprocess.run(["java", "-cp", JAR, "io.github.ecgqt.bench.speed.Signals", str(seconds), str(fs),
                    str(leads), str(header)], check=True)
    return header


def heading(*cells: str) -> None:
    print("\n| " + " | ".join(cells) + " |\n" + "|---" * len(cells) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(f"{c:.1f}" if isinstance(c, float) else str(c) for c in cells) + " |", flush=True)


def kernels() -> None:
    heading("Work", "Times as fast as Java peers and the plain loop")
    for name, pattern, impls in [
        ("Zero-phase Butterworth", "ZeroPhase", "iirj,jdsp,plain"),
        ("Savitzky-Golay", "Smoothing", "jdsp,plain"),
        ("DWT", "Discrete", "jwave,plain"),
        ("CWT", "Continuous", "jdsp,plain"),
    ]:
        times = jmh(pattern, "impl", impl="ecgqt," + impls)
        ours = times.pop(("ecgqt",))
        row(name, ", ".join(f"{key[0]} {ns / ours:.1f}" for key, ns in times.items()))


def searches() -> None:
    times = jmh("Search", "method", "impl")
    heading("Search", "µs per beat", "Times as fast as the plain loop")
    for method in ("semi", "corm", "pcam"):
        row(method, times[method, "ecgqt"] / BEATS / 1000, times[method, "plain"] / times[method, "ecgqt"])


def simd() -> None:
    heading("Work", "JIT's vectorizer, gain", "Vector API, further gain", "Bytes allocated per sample")
    for name, pattern in (("Matrix product", "Kernel"), ("Savitzky-Golay", "Smoothing"),
                          ("CORM's search", "Search"), ("Raw signal to marks", "Pipeline")):
        def one(flags: str, read: Callable[[Any], float] = nanoseconds) -> float:
            return jmh(pattern, flags=f"{QUICK} {flags}", read=read, impl="ecgqt", method="corm", upTo="marks")[()]
        usual = one("")
        label = f"{name}, {24 * 72 * 1008 / usual:.0f} multiply-adds per ns" if pattern == "Kernel" else name
        row(label, one("-jvmArgsAppend=-XX:-UseSuperWord") / usual,
            usual / one("-jvmArgsAppend=--add-modules=jdk.incubator.vector"),
            one("-prof gc", allocated_bytes) / SAMPLES)


def parallel() -> None:
    times = jmh("Parallel", "over", "threads", flags=THOROUGH)
    heading("In parallel", "Times as fast on two cores")
    for over in ("leads", "chunks", "records"):
        row(over, f"{times[over, '1'] / times[over, '2']:.2f}")


def scaling() -> None:
    times = jmh("Method", "method", "seconds", flags="-wi 2 -w 1 -i 3 -r 500ms", seconds="900,9000,90000")
    heading("Method, µs per beat", "15 min", "10 times that", "100 times")
    for method in dict.fromkeys(method for method, _ in times):
        row(method, *(times[method, str(900 * factor)] / (BEATS * factor) / 1000 for factor in (1, 10, 100)))


def command(*args: object, repeats: int) -> float:
    """The seconds that the whole process takes."""
    return timed(lambda: subprocess.run([COMMAND, *map(str, args)], check=True, stdout=subprocess.DEVNULL,
                                        env=os.environ | {"JAVA_OPTS": "-Xmx512m"}), repeats) / 1e9


def process() -> None:
    heading("Command", "Seconds")
    row("`--help`", f"{command('--help', repeats=15):.2f}")
    for name, seconds, fs, repeats in (("10 s", 10, 500, 15), ("2.5 h", 9000, 1000, 1), ("25 h", 90_000, 1000, 1)):
        with tempfile.TemporaryDirectory() as folder:
            seconds_taken = command("measure", write_record(folder, seconds, fs, 12), repeats=repeats)
        row(f"`measure`, {name} of 12 leads at {fs} Hz", f"{seconds_taken:.2f}")


def main() -> None:
    tables = {table.__name__: table for table in (kernels, searches, simd, parallel, scaling, process)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", choices=list(tables), default="kernels")
    chosen = parser.parse_args().tables
    for name in [chosen] if isinstance(chosen, str) else chosen:
        tables[name]()


if __name__ == "__main__":
    main()
