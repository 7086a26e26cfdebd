#!/usr/bin/python3
"""Writes the wavelet filter table, and the SciPy and PyWavelets results that the tests compare with."""
from pathlib import Path
from typing import Iterable, Iterator

import numpy as np
import pywt
import scipy
from scipy import ndimage, signal

ROOT = Path(__file__).resolve().parents[2]
Case = tuple[str, Iterable[float]]
X = np.random.default_rng(7).standard_normal(151).cumsum().round(3)


def numbers(values: Iterable[float]) -> str:
    return " ".join(repr(float(value)) for value in values)


def write(path: str, tool: str, lines: Iterable[str]) -> None:
    (ROOT / path).parent.mkdir(parents=True, exist_ok=True)
    header = f"# By qt-bench/scripts/reference_values.py, with {tool}\n"
    (ROOT / path).write_text(header + "".join(line + "\n" for line in lines))


def table(cases: Iterable[Case]) -> Iterator[str]:
    return (name + ": " + " ".join(f"{value:.14g}" for value in values) for name, values in cases)


def interpolating(name: str, taps: list[int]) -> pywt.Wavelet:
    """A Deslauriers-Dubuc bank, whose analysis low-pass only picks every other sample."""
    synthesis = np.array(taps + [0]) * np.sqrt(2) / sum(taps)
    analysis = np.sqrt(2) * (np.arange(len(synthesis)) == len(synthesis) // 2)
    signs = (-1.0) ** np.arange(len(synthesis))
    return pywt.Wavelet(name, [analysis, -signs * synthesis, synthesis, signs * analysis])


def wavelets() -> dict[str, pywt.Wavelet]:
    names = ["haar", *pywt.wavelist("db")[:20], *pywt.wavelist("sym"), *pywt.wavelist("coif")[:5],
             *pywt.wavelist("bior"), *pywt.wavelist("rbio")]
    return {name: pywt.Wavelet(name) for name in names} | {
        "dd2": interpolating("dd2", [1, 2, 1]),
        "dd4": interpolating("dd4", [-1, 0, 9, 16, 9, 0, -1])}


def filter_lines() -> Iterator[str]:
    yield "# name, analysis low-pass | synthesis low-pass, where that is not its reverse"
    for name, bank in wavelets().items():
        yield f"{name} {numbers(bank.dec_lo)}" + ("" if bank.orthogonal else f" | {numbers(bank.rec_lo)}")


def wavelet_cases() -> Iterator[Case]:
    yield "input", X
    banks = wavelets()
    for name in ("haar", "db4", "sym5", "coif1", "bior2.2", "bior3.5", "rbio4.4", "dd2", "dd4"):
        yield f"swt {name}", np.concatenate(pywt.swt(X[:32], banks[name], 2, trim_approx=True))
        for mode in ("zero", "constant", "symmetric", "reflect", "periodic", "antisymmetric",
                     "smooth", "periodization"):
            approximation, fine = pywt.dwt(X[:21], banks[name], mode)
            yield f"dwt {name} {mode}", np.concatenate([*pywt.dwt(approximation, banks[name], mode), fine])


def filter_cases() -> Iterator[Case]:
    yield "input", X
    designs: list[tuple[str, list[float]]] = [
        ("lowpass", [40]), ("highpass", [0.5]), ("bandpass", [0.5, 40]), ("bandpass", [20, 30]),
        ("bandstop", [45, 55])]
    for kind, cutoffs in designs:
        for order in (1, 2, 3, 4, 7):
            sos = signal.butter(order, np.squeeze(cutoffs), kind, fs=250, output="sos")
            yield f"sosfiltfilt {kind} {order} {numbers(cutoffs)}", signal.sosfiltfilt(sos, X)
            if order in (3, 4):
                yield f"sosfilt {kind} {order} {numbers(cutoffs)}", signal.sosfilt(sos, X)
    yield "notch 50 30", signal.filtfilt(*signal.iirnotch(50, 30, fs=250), X)
    for taps in (31, 201):
        fir = signal.firwin(taps, [5, 40], pass_zero=False, fs=250)
        yield f"firwin {taps}", signal.convolve(X, fir, "same")
    for window, degree, order in ((5, 2, 0), (21, 3, 0), (21, 3, 1), (15, 4, 2)):
        yield f"savgol {window} {degree} {order}", signal.savgol_filter(X, window, degree, order, 0.5)
    for width in (1, 8, 25):
        yield f"sum {width}", width * ndimage.uniform_filter1d(X, width)
        yield f"rms {width}", np.sqrt(ndimage.uniform_filter1d(X * X, width))
        yield f"median {width}", ndimage.median_filter(X, width)
    for rate in (100, 128, 360, 500, 1000):
        yield f"resample {rate} constant", signal.resample_poly(X, 250, rate)
        yield f"resample {rate} edge", signal.resample_poly(X, 250, rate, padtype="edge")


def design_cases() -> Iterator[Case]:
    for kind, cutoffs in (("lowpass", [40]), ("highpass", [2]), ("bandpass", [5, 40]), ("bandstop", [45, 55])):
        band = np.squeeze(cutoffs)
        for order in (1, 4, 5, 16):
            for name, sos in (("bessel", signal.bessel(order, band, kind, fs=250, output="sos", norm="mag")),
                              ("cheby1", signal.cheby1(order, 0.5, band, kind, fs=250, output="sos")),
                              ("cheby2", signal.cheby2(order, 40, band, kind, fs=250, output="sos"))):
                yield f"{name} {kind} {order} {numbers(cutoffs)}", signal.sosfilt(sos, X)[-24:]
        yield f"fir {kind} 31 {numbers(cutoffs)}", signal.firwin(31, cutoffs, pass_zero=kind, fs=250)
    b, a = signal.butter(3, [5, 40], "bandpass", fs=250)
    response = signal.freqz(b, a, [12.0], fs=250)[1][0]
    yield "b", b
    yield "a", a
    yield "lfilter", signal.lfilter(b, a, X)
    yield "settled", signal.lfilter(b, a, X + 100, zi=signal.lfilter_zi(b, a) * (X[0] + 100))[0]
    yield "response", [abs(response), np.angle(response), signal.group_delay((b, a), [12.0], fs=250)[1][0]]
    yield "even taps", signal.convolve(X, X[:6], "same")
    yield "causal taps", signal.lfilter(X[:6], 1, X)


def analysis_cases() -> Iterator[Case]:
    for height, distance, prominence, width in ((-99, 1, 0, 0), (-8, 7, 0, 0), (-99, 1, 1.2, 0), (-99, 4, 0.3, 2.2)):
        found = signal.find_peaks(X, height=height, distance=distance, prominence=prominence, width=width)[0]
        yield f"peaks {height} {distance} {prominence} {width}", found
    for window, length in (("hann", 32), ("hamming", 45), ("blackman", 103), ("boxcar", 151)):
        yield f"welch {window} {length}", signal.welch(X, 250, window, length)[1]
    times = np.arange(len(X)) + X / 4
    yield "lomb", signal.lombscargle(times, X - X.mean(), 2 * np.pi * np.array([0.01, 0.1, 0.37]))
    for length in (150, 151):
        yield f"hilbert {length}", np.abs(signal.hilbert(X[:length]))
    approximation, *details = pywt.wavedec(X, "sym4", level=3)
    sigma = np.median(np.abs(details[-1])) / 0.6745

    def sure(level: np.ndarray) -> float:
        risks = [np.minimum(level ** 2, t * t).sum() - 2 * sigma ** 2 * (abs(level) <= t).sum() for t in abs(level)]
        return float(abs(level)[np.argmin(risks)])

    rules = {"UNIVERSAL": [sigma * np.sqrt(2 * np.log(len(X)))] * 3,
             "MINIMAX": [sigma * (0.3936 + 0.1829 * np.log2(len(X)))] * 3,
             "SURE": [sure(level) for level in details],
             "BAYES": [sigma ** 2 / np.sqrt(max(np.mean(level ** 2) - sigma ** 2, 1e-99)) for level in details]}
    for rule, thresholds in rules.items():
        shrunk = [pywt.threshold(level, t, "soft") for level, t in zip(details, thresholds)]
        yield f"denoise {rule}", pywt.waverec([approximation, *shrunk], "sym4")[:len(X)]


def main() -> None:
    package = "resources/io/github/ecgqt"
    tool = f"PyWavelets {pywt.__version__}"
    write("qt-wavelet/src/main/resources/ecgqt-wavelet/filters.txt", tool, filter_lines())
    write(f"qt-wavelet/src/test/{package}/wavelet/pywt.txt", tool, table(wavelet_cases()))
    write(f"qt-core/src/test/{package}/filter/scipy.txt", f"SciPy {scipy.__version__}", table(filter_cases()))
    write(f"qt-core/src/test/{package}/filter/signals.txt", f"SciPy {scipy.__version__} and {tool}",
          table([("input", X), *design_cases(), *analysis_cases()]))


if __name__ == "__main__":
    main()
