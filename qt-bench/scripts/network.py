#!/usr/bin/python3
"""Runs the network's weights in plain NumPy, and rewrites the cases that NetworkTest.java holds the library to."""
from pathlib import Path
from typing import BinaryIO

import numpy as np

CORE = Path(__file__).resolve().parents[2] / "qt-core/src"
FOLDER = "resources/io/github/ecgqt/delineate/internal/neural/model"
CHANNELS, STEPS, SHARP_STEPS, TRAITS = 11, 84, 38, 5
CALIBRATION_BYTES = 4 * (6 + 19)  # Those of the uncertainty, and of the rhythm.
# The bins of two samples in which each point may lie, as in Fiducial.java.
RANGES = [(0, 44), (0, 48), (0, 50), (24, 52), (46, 76), (48, 152), (52, 164)] + 3 * [(56, 168)]
LAYERS = ("stem down_middle down_coarse context_1 context_3 overview from_overview late_7 late_1 summary traits "
          "up_middle mix_middle t_head up_fine mix_fine sharp_head").split()


class Network:
    def __init__(self, file: BinaryIO) -> None:
        self.layers = {}
        for name in LAYERS:
            shape, spacing = np.split(np.frombuffer(file.read(20), ">i4"), [3])
            weights = np.frombuffer(file.read(4 * shape.prod()), ">f4").reshape(shape)
            self.layers[name] = weights, np.frombuffer(file.read(4 * shape[0]), ">f4"), *spacing
        shape = np.array([len(self.layers["down_coarse"][1]), STEPS // 4])
        self.position = np.frombuffer(file.read(4 * shape.prod()), ">f4").reshape(shape)

    def conv(self, name: str, x: np.ndarray) -> np.ndarray:
        weights, bias, stride, dilation = self.layers[name]
        taps = weights.shape[2]
        padded = np.pad(x, ((0, 0), ((taps - 1) // 2 * dilation, taps // 2 * dilation)))
        parts = [weights[:, :, k] @ padded[:, k * dilation:k * dilation + x.shape[1]:stride] for k in range(taps)]
        return np.sum(parts, axis=0) + bias[:, None]

    def run(self, inputs: np.ndarray) -> list[np.ndarray]:
        """Returns each point's distribution over its bins, and then the traits' log odds."""
        fine = relu(self.conv("stem", inputs.reshape(CHANNELS, STEPS)))
        middle = relu(self.conv("down_middle", fine))
        coarse = relu(self.conv("down_coarse", middle) + self.position)
        for dilation in (1, 3):
            coarse = coarse + relu(self.conv(f"context_{dilation}", coarse))
        coarse = coarse + self.conv("from_overview", relu(self.conv("overview", coarse.mean(axis=1, keepdims=True))))
        for dilation in (7, 1):
            coarse = coarse + relu(self.conv(f"late_{dilation}", coarse))
        traits = self.conv("traits", relu(self.conv("summary", coarse.mean(axis=1, keepdims=True))))
        middle = relu(self.conv("mix_middle", relu(middle + self.conv("up_middle", coarse).repeat(2, axis=1))))
        fine = relu(fine + self.conv("up_fine", middle).repeat(2, axis=1))[:, :SHARP_STEPS]
        sharp = self.conv("sharp_head", relu(self.conv("mix_fine", fine)))[:10]
        logits = [part.T.ravel() for part in np.split(sharp, 5) + np.split(self.conv("t_head", middle), 5)]
        return [softmax(row[first:end]) for row, (first, end) in zip(logits, RANGES)] + [traits[:TRAITS, 0]]


def relu(x: np.ndarray) -> np.ndarray:
    return np.maximum(x, 0)


def softmax(logits: np.ndarray) -> np.ndarray:
    odds = np.exp(logits - logits.max())
    return odds / odds.sum()


def middle_of_heavier_hump(mass: np.ndarray) -> float:
    """As a share of the whole: a half, unless a deep valley parts two humps."""
    before, top = np.append(0, mass.cumsum()), int(mass.argmax())
    valleys = [(0.4, 0.0)]
    for other in range(len(mass)):
        between = np.arange(top, other + 1) if other >= top else np.arange(top, other - 1, -1)
        lowest = between[mass[between].argmin()]
        if abs(before[lowest] - 0.5) < 0.35 and mass[other] > 0:
            valleys.append((mass[lowest] / mass[other], before[lowest]))
    depth, share = min(valleys)
    return 0.5 if depth >= 0.4 else (share + (share < 0.5)) / 2


def prediction(network: Network, inputs: np.ndarray) -> np.ndarray:
    """The median in samples of each point's distribution, and then the traits' log odds."""
    *masses, traits = network.run(inputs)
    medians = [first + np.interp(middle_of_heavier_hump(mass), np.append(0, mass.cumsum()), np.arange(len(mass) + 1))
               for mass, (first, _) in zip(masses, RANGES)]
    return np.concatenate([2 * np.array(medians) - 0.5, traits])


def main() -> None:
    with open(CORE / "main/resources/ecgqt-core/network.bin", "rb") as file:
        file.seek(CALIBRATION_BYTES)
        network = Network(file)
    inputs = np.sin(np.random.default_rng(1).normal(size=(5, CHANNELS * STEPS)).cumsum(axis=1))
    rows = np.array([np.concatenate([row, prediction(network, row)]) for row in inputs])
    np.savetxt(CORE / "test" / FOLDER / "network-parity.txt", rows, fmt="%.6g",
               header=f"By network.py, NumPy {np.__version__}")


if __name__ == "__main__":
    main()
