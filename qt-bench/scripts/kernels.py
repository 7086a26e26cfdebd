#!/usr/bin/python3
"""Prints SignalBenchmarks beside SciPy and PyWavelets, on one signal. Run it with the Python that has those."""
import json
import subprocess
import tempfile
import timeit
from pathlib import Path
from typing import Callable

import numpy as np
import pywt
import scipy
from scipy import ndimage, signal

JAR = Path(__file__).resolve().parents[1] / "target/benchmarks.jar"
SECONDS, FS = 900, 360


def java(*line: object) -> None:
    subprocess.run(["java", "-cp", JAR, *map(str, line)], check=True, stdout=subprocess.DEVNULL)


def denoise(x: np.ndarray) -> np.ndarray:
    approximation, *details = pywt.wavedec(x, "sym4", level=5)
    variance = (np.median(np.abs(details[-1])) / 0.6745) ** 2
    shrunk = [pywt.threshold(level, variance / np.sqrt(max(np.mean(level ** 2) - variance, 1e-99)), "soft")
              for level in details]
    return pywt.waverec([approximation, *shrunk], "sym4")


def peers(x: np.ndarray) -> dict[str, Callable[[], object]]:
    hz = np.geomspace(2, 40, 32)
    bessel = signal.bessel(4, [0.5, 40], "bandpass", fs=FS, output="sos", norm="mag")
    chebyshev = signal.cheby2(4, 40, [0.5, 40], "bandpass", fs=FS, output="sos")
    long, short = signal.firwin(501, 40, fs=FS), signal.firwin(31, 40, fs=FS)
    return {
        "bessel": lambda: signal.sosfiltfilt(bessel, x),
        "chebyshev": lambda: signal.sosfiltfilt(chebyshev, x),
        "fir": lambda: signal.oaconvolve(x, long, "same"),
        "causal-fir": lambda: signal.lfilter(short, 1, x),
        "mean": lambda: ndimage.uniform_filter1d(x, 151),
        "median": lambda: ndimage.median_filter(x, 151),
        "resample": lambda: signal.resample_poly(x, 250, FS),
        "peaks": lambda: signal.find_peaks(x, distance=72, prominence=0.3),
        "welch": lambda: signal.welch(x, FS, nperseg=1024),
        "lomb-scargle": lambda: signal.lombscargle(np.arange(10_000) / FS, x[:10_000], 2 * np.pi * hz),
        "hilbert": lambda: np.abs(signal.hilbert(x)),
        "scalogram": lambda: np.abs(pywt.cwt(x, FS / hz, "cmor1.8-1.0", method="fft")[0]),
        "denoise": lambda: denoise(x)}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        java("io.github.ecgqt.bench.speed.Signals", SECONDS, FS, 1, f"{folder}/ecg.hea")
        x = np.fromfile(f"{folder}/ecg.dat", "<i2") / 1000
        java("org.openjdk.jmh.Main", "SignalBenchmarks", "-wi", 2, "-i", 2, "-w", "400ms", "-r", "300ms",
             "-rf", "json", "-rff", f"{folder}/ours.json")
        ours = {run["params"]["kernel"]: 1000 * run["primaryMetric"]["score"] / len(x)
                for run in json.loads(Path(f"{folder}/ours.json").read_text())}
    print(f"| Kernel | ns per sample | Times as fast as SciPy {scipy.__version__} or PyWavelets |\n|---|---|---|")
    for name, work in peers(x).items():
        theirs = 1e9 * min(timeit.repeat(work, number=1, repeat=3)) / len(x)
        print(f"| `{name}` | {ours[name]:.1f} | {theirs / ours[name]:.1f} |")


if __name__ == "__main__":
    main()
