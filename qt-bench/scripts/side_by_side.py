#!/usr/bin/python3
"""Times this code, another commit and NeuroKit2 alternately on real ECGs, and prints the best of each."""
import argparse
import os
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
RECORDS, FS, DAY = 8, 250, 86_400


def output(*line: object) -> str:
    return subprocess.run([str(word) for word in line], check=True, stdout=subprocess.PIPE, text=True).stdout


def run_once(*line: object) -> tuple[float, float]:
    """The seconds and the peak megabytes of a process on two cores."""
    start = time.perf_counter()
    child = subprocess.Popen(["taskset", "-c", "0,1", *map(str, line)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0, line
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def check_out(commit: str, folder: Path) -> Path:
    folder.mkdir()
    archive = subprocess.run(["git", "-C", ROOT, "archive", commit], check=True, stdout=subprocess.PIPE).stdout
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return folder


def first_lead(header: Path, scratch: Path) -> Path:
    """Writes it as NumPy's file, so that every tool gets the same samples."""
    file = scratch / f"{header.stem}.npy"
    output(ROOT / "ecgqt", "convert", header, file.with_suffix(".csv"))
    np.save(file, np.loadtxt(file.with_suffix(".csv"), delimiter=",", skiprows=1, usecols=1))
    return file


def write_day(leads: list[Path], scratch: Path) -> Path:
    """The leads one after another, repeated to 24 h."""
    samples = np.rint(200 * np.concatenate([np.load(lead) for lead in leads])).astype("<i2")
    # A child's peak memory starts from this process's, so no array here may be large.
    with open(scratch / "day.dat", "wb") as file:
        for start in range(0, DAY * FS, len(samples)):
            samples[:DAY * FS - start].tofile(file)
    (scratch / "day.hea").write_text(f"day 1 {FS} {DAY * FS}\nday.dat 16 200/mV 16 0 0 0 0 ECG\n")
    return scratch / "day.hea"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of reference ECGs")
    parser.add_argument("python", help="a Python that has NeuroKit2")
    parser.add_argument("--against", default="HEAD", help="the commit to compare the working tree with")
    parser.add_argument("--rounds", type=int, default=3)
    args = parser.parse_args()
    headers = sorted((args.data / "qtdb").glob("*.hea"))[:RECORDS]
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        trees = (check_out(args.against, scratch / "other"), ROOT)
        for tree in trees:
            output(tree / "ecgqt", "--version")
        leads = [first_lead(header, scratch) for header in headers]

        def warm(records: list[Path]) -> list[list[object]]:
            return [["java", "-cp", f"{tree}/qt-cli/target/ecgqt.jar:{ROOT}/qt-bench/target/benchmarks.jar",
                     "io.github.ecgqt.bench.speed.WarmMarks", *records] for tree in trees]

        lines = [*warm(headers), *warm(sorted((args.data / "mitdb").glob("*.hea"))[:RECORDS]),
                 [args.python, Path(__file__).with_name("neurokit_marks.py"), FS, *leads]]
        *times, peer = np.min([[float(output(*line).split()[0]) for line in lines] for _ in range(args.rounds)], axis=0)
        print(f"NeuroKit2: {peer:.0f} ns per sample, {peer / times[1]:.1f} times ours\n")
        print(f"| Work | {args.against} | Now | Share | Peak memory now, MB |\n|---|---|---|---|---|")
        for fs, (old, new) in ((FS, times[:2]), (360, times[2:])):
            print(f"| Warm marks at {fs} Hz, ns per sample | {old:.1f} | {new:.1f} | {new / old:.2f} | |")

        for name, source, rounds in (("24 h of one lead", write_day(leads, scratch), args.rounds),
                                     ("the folder of RDB", args.data / "rdb", args.rounds),
                                     ("one ECG of 10 s", args.data / "ludb/1.hea", 3 * args.rounds)):
            runs = [[run_once(tree / "ecgqt", "measure", source) for tree in trees] for _ in range(rounds)]
            (old, _), (new, megabytes) = np.min(runs, axis=0)
            print(f"| `measure`, {name}, s | {old:.2f} | {new:.2f} | {new / old:.2f} | {megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    main()
