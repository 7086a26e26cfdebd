#!/usr/bin/python3
"""Trains the network on the train split and writes its weights into qt-core.

The examples come from the library itself (Examples.java), so build qt-bench first.
"""
import argparse
import subprocess
from pathlib import Path
from typing import Iterator, NamedTuple

import numpy as np
import torch
from muon import Muon
from network import BINS, INPUT_FLOATS, POINTS, QRS_ONSET, RANGES, T_END, Network
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits, smooth_l1_loss

ROOT = Path(__file__).resolve().parents[2]
RESOURCES = "resources/io/github/ecgqt/delineate/internal/network"
VIEW_FLOATS = INPUT_FLOATS + POINTS + 3
PAIRS_PER_STEP, FRESH_PER_STEP, POOL_PAIRS = 96, 32, 40_000
MS_PER_BIN = 8
WEIGHT_DECAY = 0.03
POINT_WEIGHTS = torch.tensor([0.2, 0.15, 0.2, 2.0, 0.3, 0.2, 0.3, 2.0])
STEADINESS = {QRS_ONSET: 0.1, T_END: 0.6}
TARGET_WIDTHS = torch.tensor([0.8, 0.7, 0.8, 0.45, 0.6, 1.0, 0.8, 0.7])[:, None]
PLACES = torch.arange(BINS, dtype=torch.float32)
OUTSIDE = torch.stack([(PLACES < first) | (PLACES >= end) for first, end in RANGES])
FIRST, END = torch.tensor(RANGES).T


class Stage(NamedTuple):
    """A run of training. Variety.java says what each variety of examples holds."""

    variety: str
    steps: int
    rate: float
    dropout: float
    seed: int


def examples(args: argparse.Namespace, *options: str) -> list[str]:
    return ["java", "-XX:+UseSerialGC", "-cp", args.classpath,
            "io.github.ecgqt.bench.train.Examples", args.data, *options]


def batches(args: argparse.Namespace, stage: Stage) -> Iterator[Tensor]:
    """Draws pairs from a pool that keeps being renewed, as beats arrive strip by strip."""
    process = subprocess.Popen(examples(args, args.split, stage.variety, str(stage.seed)), stdout=subprocess.PIPE)

    def read(pairs: int) -> Tensor:
        assert process.stdout is not None
        floats = np.frombuffer(process.stdout.read(pairs * 2 * VIEW_FLOATS * 4), "<f4")
        return torch.tensor(floats).view(pairs, 2, VIEW_FLOATS)

    try:
        pool = read(POOL_PAIRS)
        for step in range(stage.steps):
            at = step * FRESH_PER_STEP % POOL_PAIRS
            pool[at:at + FRESH_PER_STEP] = read(FRESH_PER_STEP)
            yield pool[torch.randint(POOL_PAIRS, (PAIRS_PER_STEP,))].flatten(0, 1)
    finally:
        process.kill()


def targets(views: Tensor) -> tuple[Tensor, Tensor]:
    """Each point's position in bins, and whether it is marked and within its range."""
    bins = (views[:, INPUT_FLOATS:INPUT_FLOATS + POINTS] - 0.5) / 2
    known = (bins >= FIRST) & (bins <= END - 1)
    return torch.where(known, bins, FIRST.float()), known


def loss(network: Network, views: Tensor) -> Tensor:
    logits, presence = network(views[:, :INPUT_FLOATS])
    bins, known = targets(views)
    total = torch.zeros(())
    for point, (row, (first, end)) in enumerate(zip(logits.unbind(dim=1), RANGES)):
        weight = POINT_WEIGHTS[point] * known[:, point]
        log_p = row[:, first:end].log_softmax(dim=1)
        distance = PLACES[first:end] - bins[:, point, None]
        target = (-0.5 * (distance / TARGET_WIDTHS[point]) ** 2).clamp(min=-30).softmax(dim=1)
        total = total - (weight * (target * log_p).sum(dim=1)).mean()
        if point in STEADINESS:
            total = total + timing_loss(log_p.exp(), distance, weight, STEADINESS[point])
    there = views[:, -3:]
    return total + 3 * binary_cross_entropy_with_logits(
        presence, there.nan_to_num(), weight=(~there.isnan()).float())


def timing_loss(p: Tensor, distance: Tensor, weight: Tensor, steadiness: float) -> Tensor:
    """Charges for distance from the mark, and for errors that differ between a beat's two views.

    The cardiologist's own error is the same in both, so the second term teaches how noise and a
    moved T wave should change the result far more sharply than the marks can.
    """
    ranked_probability = ((p.cumsum(dim=1) - (distance + 0.5).clamp(0, 1)) ** 2).sum(dim=1)
    errors = (p * distance).sum(dim=1).view(-1, 2)
    change = smooth_l1_loss(errors[:, 0], errors[:, 1], beta=0.1, reduction="none")
    return (0.3 * (weight * ranked_probability).mean()
            + steadiness * (weight.view(-1, 2).amin(dim=1) * change).mean())


def medians(logits: Tensor) -> Tensor:
    """Reads each point, in bins, at the median of its distribution."""
    p = logits.masked_fill(OUTSIDE, -1e9).softmax(dim=2)
    below = p.cumsum(dim=2) - p
    return ((0.5 - below) / (p + 1e-12)).clamp(0, 1).sum(dim=2) - 0.5


def plain_beats(args: argparse.Namespace) -> Tensor:
    output = subprocess.run(examples(args, "holdout", "plain"), capture_output=True, check=True)
    return torch.tensor(np.frombuffer(output.stdout, "<f4")).view(-1, VIEW_FLOATS + 1)


def describe(network: Network, beats: Tensor) -> str:
    """The mean absolute error in ms, which is a held-out figure only with --split fit."""
    with torch.no_grad():
        bins, known = targets(beats)
        errors = ((medians(network(beats[:, :INPUT_FLOATS])[0]) - bins) * MS_PER_BIN).abs()
    return "  ".join(
        f"{database} {name} {errors[known[:, at] & (beats[:, -1] == flag), at].clamp(max=150).mean():.2f}"
        for database, flag in (("qtdb", 1), ("ludb", 0))
        for name, at in (("T end", T_END), ("onset", QRS_ONSET)))


def write_parity_cases(network: Network, path: Path) -> None:
    """Random inputs, each followed by its medians and log odds, for NetworkTest.java."""
    inputs = torch.randn(5, INPUT_FLOATS).cumsum(dim=1).sin()
    with torch.no_grad():
        logits, presence = network(inputs)
    rows = torch.cat([inputs, 2 * medians(logits) + 0.5, presence], dim=1)
    np.savetxt(path, rows.numpy(), fmt="%.6g", header=f"By train.py, PyTorch {torch.__version__}")


def train(network: Network, stage: Stage, args: argparse.Namespace) -> None:
    network.dropout.p = stage.dropout
    matrices = [layer.weight for layer in network.layers() if layer is not network.presence]
    muon = Muon(matrices, decay=WEIGHT_DECAY)
    adam = torch.optim.Adam([p for p in network.parameters() if all(p is not m for m in matrices)])
    beats = plain_beats(args)
    for step, views in enumerate(batches(args, stage), start=1):
        share = min(step / 100, 1 - step / stage.steps + 0.005)
        network.train().zero_grad()
        loss(network, views).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 5.0)
        adam.param_groups[0]["lr"] = 0.005 * share
        adam.step()
        muon.step(stage.rate * share)
        if step % max(1, stage.steps // 10) == 0:
            print(stage.variety, step, describe(network.eval(), beats), flush=True)
    network.eval()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", help="the folder of reference databases")
    parser.add_argument("--split", choices=["train", "fit"], default="train",
                        help="fit leaves every fourth train record out, to choose settings on")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--steps", type=int, nargs=2, default=[70_000, 6_000], help="of each stage; 0 skips it")
    parser.add_argument("--resume", type=Path, help="weights to start from")
    parser.add_argument("--classpath", default=str(ROOT / "qt-bench/target/benchmarks.jar"))
    parser.add_argument("--out", type=Path, default=ROOT / "qt-core/src")
    args = parser.parse_args()
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(args.seed)
    network = Network()
    if args.resume:
        network.load(args.resume)
    for stage in (Stage("WIDE", args.steps[0], rate=0.02, dropout=0.08, seed=args.seed),
                  Stage("MILD", args.steps[1], rate=0.005, dropout=0.02, seed=args.seed + 1)):
        if stage.steps:
            train(network, stage, args)
        torch.manual_seed(stage.seed + 1)
    for part in ("main", "test"):
        (args.out / part / RESOURCES).mkdir(parents=True, exist_ok=True)
    network.save(args.out / "main" / RESOURCES / "network.bin")
    write_parity_cases(network, args.out / "test" / RESOURCES / "network-parity.txt")


if __name__ == "__main__":
    main()
