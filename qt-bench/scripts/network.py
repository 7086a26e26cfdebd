"""The delineation network. Network.java in qt-core runs the same layers in the same order."""
import struct
from pathlib import Path
from typing import BinaryIO

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.functional import pad, relu

LENGTH, FOLD = 336, 4
STEPS = LENGTH // FOLD
INPUT_FLOATS = 2 * LENGTH + STEPS
# P onset, peak and end; QRS onset and end; T onset, peak and end. Each is a softmax over bins of
# two samples, within these ranges, which Fiducial.java repeats.
RANGES = [(0, 44), (0, 48), (0, 50), (24, 52), (46, 76), (48, 152), (54, 164), (62, 168)]
POINTS, BINS = len(RANGES), LENGTH // 2
QRS_ONSET, T_END = 3, 7
SHARP_POINTS, SHARP_STEPS = 5, 38
FINE, MIDDLE, COARSE = 12, 16, 24
DILATIONS = (1, 3, 6)


def fold(wave: Tensor) -> Tensor:
    """Turns each run of four samples into four channels."""
    return wave.reshape(-1, STEPS, FOLD).transpose(1, 2)


def unfold(x: Tensor, points: int, bins: int) -> Tensor:
    """Turns each point's run of channels into that many bins per step."""
    return x[:, :points * bins].reshape(len(x), points, bins, -1).transpose(2, 3).flatten(2)


def doubled(x: Tensor) -> Tensor:
    return torch.stack([x, x], dim=3).flatten(2)


class Network(nn.Module):
    """A 1-D U-Net at 62.5, 31.25 and 15.6 Hz. Only P and QRS need the way back to the top."""

    def __init__(self) -> None:
        super().__init__()
        self.stem = nn.Conv1d(2 * FOLD + 1, FINE, 3, padding=1)
        self.down_middle = nn.Conv1d(FINE, MIDDLE, 4, stride=2, padding=1)
        self.down_coarse = nn.Conv1d(MIDDLE, COARSE, 3, stride=2, padding=1)
        self.context = nn.ModuleList(
            nn.Conv1d(COARSE, COARSE, 3, padding=d, dilation=d) for d in DILATIONS)
        self.presence = nn.Conv1d(COARSE, 4, 1)
        self.up_middle = nn.Conv1d(COARSE, MIDDLE, 1)
        self.mix_middle = nn.Conv1d(MIDDLE, MIDDLE, 3, padding=1)
        self.t_head = nn.Conv1d(MIDDLE, 4 * (POINTS - SHARP_POINTS), 1)
        self.up_fine = nn.Conv1d(MIDDLE, FINE, 1)
        self.mix_fine = nn.Conv1d(FINE, FINE, 3, padding=1)
        # Two outputs here, and one of presence, only fill the kernel's multiple of four.
        self.sharp_head = nn.Conv1d(FINE, 2 * SHARP_POINTS + 2, 1)
        self.position = nn.Parameter(0.1 * torch.randn(COARSE, STEPS // 4))
        self.dropout = nn.Dropout(0)
        for layer in self.layers():
            nn.init.kaiming_normal_(layer.weight, a=1.0)

    def layers(self) -> list[nn.Conv1d]:
        return [layer for layer in self.modules() if isinstance(layer, nn.Conv1d)]

    def forward(self, inputs: Tensor) -> tuple[Tensor, Tensor]:
        """Returns each point's logits over the bins, and the log odds of a P, a QRS and a T."""
        own, mean, marker = inputs.split([LENGTH, LENGTH, STEPS], dim=1)
        fine = relu(self.stem(torch.cat([fold(own), fold(mean), marker[:, None]], dim=1)))
        middle = relu(self.down_middle(fine))
        coarse = relu(self.down_coarse(middle) + self.position)
        for layer in self.context:
            coarse = coarse + relu(layer(self.dropout(coarse)))
        presence = self.presence(coarse)[:, :3].mean(dim=2) * 4
        middle = relu(self.mix_middle(relu(middle + doubled(self.up_middle(coarse)))))
        early = doubled(self.up_fine(middle[:, :, :SHARP_STEPS // 2]))
        fine = relu(self.mix_fine(relu(fine[:, :, :SHARP_STEPS] + early)))
        sharp = pad(unfold(self.sharp_head(fine), SHARP_POINTS, 2), (0, BINS - 2 * SHARP_STEPS))
        t_wave = unfold(self.t_head(middle), POINTS - SHARP_POINTS, 4)
        return torch.cat([sharp, t_wave], dim=1), presence

    def save(self, path: Path) -> None:
        """Writes big-endian: each layer's shape, weights and biases, then the position bias."""
        with open(path, "wb") as out:
            for layer in self.layers():
                assert layer.bias is not None
                out.write(struct.pack(">3i", *layer.weight.shape))
                write_floats(out, layer.weight)
                write_floats(out, layer.bias)
            write_floats(out, self.position)

    def load(self, path: Path) -> None:
        with open(path, "rb") as file:
            for layer in self.layers():
                assert layer.bias is not None and struct.unpack(">3i", file.read(12)) == layer.weight.shape
                read_floats(file, layer.weight)
                read_floats(file, layer.bias)
            read_floats(file, self.position)


def read_floats(file: BinaryIO, into: Tensor) -> None:
    into.data = torch.tensor(np.frombuffer(file.read(4 * into.numel()), ">f4").astype("f4")).view_as(into)


def write_floats(out: BinaryIO, values: Tensor) -> None:
    out.write(values.detach().numpy().astype(">f4").tobytes())
