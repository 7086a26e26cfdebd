#!/usr/bin/env python3
"""Times SignalBenchmarks and the fastest peer of each alternately, on a real lead. Run it with the peers' Python."""
import argparse
import json
import subprocess
import tempfile
import timeit
from pathlib import Path
from typing import Callable

import numpy as np
import pywt
import sleepecg
from scipy import ndimage, signal

ROOT = Path(__file__).resolve().parents[2]
JAR = ROOT / "qt-bench/target/benchmarks.jar"
FS = 250


def denoise(x: np.ndarray) -> np.ndarray:
    approximation, *details = pywt.wavedec(x, "sym4", level=5)
    variance = (np.median(np.abs(details[-1])) / 0.6745) ** 2
    shrunk = [pywt.threshold(level, variance / np.sqrt(max(np.mean(level ** 2) - variance, 1e-99)), "soft")
              for level in details]
    return pywt.waverec([approximation, *shrunk], "sym4")


def peers(x: np.ndarray) -> dict[str, list[Callable[[], object]]]:
    """By kernel, each way in which a peer does it."""
    hz, scales = np.geomspace(2, 40, 32), np.geomspace(2, 72, 32)
    butterworth = signal.butter(4, [0.5, 40], "bandpass", fs=FS, output="sos")
    chebyshev = signal.cheby2(4, 40, [0.5, 40], "bandpass", fs=FS, output="sos")
    long, short = signal.firwin(501, 40, fs=FS), signal.firwin(31, 40, fs=FS)
    return {
        "band-pass": [lambda: signal.sosfiltfilt(butterworth, x)],
        "chebyshev": [lambda: signal.sosfiltfilt(chebyshev, x)],
        "savitzky-golay": [lambda: signal.savgol_filter(x, 21, 3)],
        "fir": [lambda: signal.oaconvolve(x, long, "same"), lambda: signal.fftconvolve(x, long, "same")],
        "causal-fir": [lambda: signal.lfilter(short, 1, x)],
        "mean": [lambda: ndimage.uniform_filter1d(x, 151)],
        "median": [lambda: ndimage.median_filter(x, 151)],
        "resample": [lambda: signal.resample_poly(x, 250, 360)],
        "peaks": [lambda: signal.find_peaks(x, distance=50, prominence=0.3)],
        "welch": [lambda: signal.welch(x, FS, nperseg=1024)],
        "lomb-scargle": [lambda: signal.lombscargle(np.arange(10_000) / FS, x[:10_000], 2 * np.pi * hz)],
        "hilbert": [lambda: np.abs(signal.hilbert(x))],
        "dwt": [lambda: pywt.wavedec(x, "db4", level=5)],
        "cwt": [lambda: pywt.cwt(x, scales, "mexh"), lambda: pywt.cwt(x, scales, "mexh", method="fft")],
        "scalogram": [lambda: np.abs(pywt.cwt(x, FS / hz, "cmor1.8-1.0", method="fft")[0])],
        "denoise": [lambda: denoise(x)],
        "r-peaks": [lambda: sleepecg.detect_heartbeats(x, FS)]}


def first_lead(record: Path) -> np.ndarray:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([str(ROOT / "ecgqt"), "convert", str(record), f"{folder}/lead.csv"], check=True,
                       stdout=subprocess.DEVNULL)
        return np.loadtxt(f"{folder}/lead.csv", delimiter=",", skiprows=1, usecols=1)


def ours(kernel: str, record: Path) -> float:
    """The seconds of the best iteration."""
    with tempfile.NamedTemporaryFile("r") as out:
        subprocess.run(["java", "-jar", str(JAR), "SignalBenchmarks", f"-pkernel={kernel}", f"-precord={record}",
                        *"-wi 0 -i 40 -r 100ms -foe true -rf json -rff".split(), out.name],
                       check=True, stdout=subprocess.DEVNULL)
        return min(json.load(out)[0]["primaryMetric"]["rawData"][0]) / 1e6


def theirs(work: Callable[[], object]) -> float:
    """The same over about as long."""
    number = 1 + int(0.1 / timeit.timeit(work, number=1))
    return min(timeit.repeat(work, number=number, repeat=3)) / number


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("record", type=Path, help="a recording at 250 Hz")
    parser.add_argument("kernels", nargs="*", help="default: all")
    parser.add_argument("--rounds", type=int, default=3)
    args = parser.parse_args()
    x = first_lead(args.record)
    # After freeing a block this large, glibc stops mapping fresh pages for each result.
    np.ones(4_000_000)
    works = peers(x)
    print("| Kernel | ns per sample | The peer's | Times as fast |\n|---|---|---|---|")
    for kernel in args.kernels or works:
        rounds = [(ours(kernel, args.record), min(map(theirs, works[kernel]))) for _ in range(args.rounds)]
        own, peer = 1e9 * np.min(rounds, axis=0) / len(x)
        print(f"| `{kernel}` | {own:.1f} | {peer:.1f} | {peer / own:.1f} |", flush=True)


if __name__ == "__main__":
    main()
