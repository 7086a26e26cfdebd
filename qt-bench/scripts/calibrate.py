#!/usr/bin/python3
"""Fits the curve from the network's spread to the T end's 90 % interval, by cross-validation within train.

Prints the two constants of NetworkMarks.java. Build qt-bench first. Each fold's networks are trained unless
their weights are in the work folder.
"""
import argparse
import io
import subprocess
from pathlib import Path

import numpy as np

JAR = Path(__file__).resolve().parents[1] / "target/benchmarks.jar"
RESOURCE = "io/github/ecgqt/delineate/internal/network/network.bin"
DATABASES = ("QTDB", "LUDB", "RDB")
TYPICAL_SPREAD_MS, USUAL_QT_MS, FOLDS, MOST_COVERAGE = 28, 400, 4, 94.5
NETWORKS_AND_STEPS = (3, 16000)


def java(classpath: str, main: str, *args: object) -> str:
    command = ["java", "--add-modules=jdk.incubator.vector", "-cp", classpath, f"io.github.ecgqt.bench.learn.{main}"]
    return subprocess.run([*command, *map(str, args)], check=True, stdout=subprocess.PIPE, text=True).stdout


def held_out(data: Path, work: Path, fold: int) -> np.ndarray:
    """Rows of database, and error, spread and QT in ms, from networks that have not seen the records."""
    folder = work / f"cv{fold}"
    if not (folder / RESOURCE).exists():
        (folder / RESOURCE).parent.mkdir(parents=True, exist_ok=True)
        java(str(JAR), "Train", data, f"fit{fold}", folder / RESOURCE, *NETWORKS_AND_STEPS)
    # The folder comes first on the class path, so the library loads the fold's weights.
    return np.loadtxt(io.StringIO(java(f"{folder}:{JAR}", "Spreads", data, f"holdout{fold}")), delimiter=",")


def exponent_of(rows: np.ndarray) -> float:
    """The slope, in logarithms, of the errors' 90th percentile over tenths of the spread."""
    parts = np.array_split(rows[rows[:, 2].argsort()], 10)
    points = np.log([[np.median(part[:, 2]), np.quantile(np.abs(part[:, 1]), 0.9)] for part in parts])
    return float(np.polyfit(points[:, 0], points[:, 1], 1)[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of reference databases")
    parser.add_argument("work", type=Path, help="a folder for the folds' weights")
    args = parser.parse_args()
    rows = np.vstack([held_out(args.data, args.work, fold) for fold in range(FOLDS)])
    rows[:, 1] /= np.maximum(1, rows[:, 3] / USUAL_QT_MS)
    by_database = [rows[rows[:, 0] == index] for index in range(len(DATABASES))]
    exponent = np.mean([exponent_of(part) for part in by_database])
    ratios = [np.abs(part[:, 1]) / (part[:, 2] / TYPICAL_SPREAD_MS) ** exponent for part in by_database]
    scales = np.arange(10, 60, 0.1)
    coverage = np.array([[100 * np.mean(ratio <= scale) for ratio in ratios] for scale in scales])
    # One curve serves all databases. Too narrow is the worse fault, so it is as wide as the best-marked one allows.
    best = np.flatnonzero(coverage.max(axis=1) <= MOST_COVERAGE)[-1]
    print(f"TYPICAL_UNCERTAINTY_MS = {scales[best]:.1f}\nUNCERTAINTY_EXPONENT = {exponent:.2f}")
    print("Marks inside:", ", ".join(f"{name} {share:.1f} %" for name, share in zip(DATABASES, coverage[best])))


if __name__ == "__main__":
    main()
