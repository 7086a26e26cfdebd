"""Momentum whose update is made orthogonal, which trains small layers in fewer steps than Adam."""
import torch
from torch import Tensor


class Muon:
    def __init__(self, weights: list[Tensor], decay: float, momentum: float = 0.9) -> None:
        self.weights, self.decay, self.momentum = weights, decay, momentum
        self.velocities = [torch.zeros_like(weight) for weight in weights]

    def step(self, rate: float) -> None:
        for weight, velocity in zip(self.weights, self.velocities):
            assert weight.grad is not None
            velocity.mul_(self.momentum).add_(weight.grad)
            direction = orthogonal((weight.grad + self.momentum * velocity).flatten(1))
            weight.data.mul_(1 - rate * self.decay).sub_(direction.view_as(weight), alpha=rate)


def orthogonal(matrix: Tensor) -> Tensor:
    """Drives the singular values toward 1, by five Newton-Schulz steps."""
    x = matrix / (matrix.norm() + 1e-9)
    for _ in range(5):
        gram = x @ x.T
        x = torch.addmm(x, torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315), x, beta=3.4445)
    return x
