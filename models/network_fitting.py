"""Fit the default recipe's network by minimising log loss."""

import numpy as np
from numpy.typing import NDArray

from percell.models.network import Floats, Network

HIDDEN = 48
STEPS = 1000
BATCH = 256
RATE = 0.01
PENALTY = 10.0


def fit_network(
    features: Floats, observed: NDArray[np.bool_], uses_flanks: bool, seed: int
) -> Network:
    random = np.random.default_rng(seed)
    mean, spread = features.mean(axis=1), np.maximum(features.std(axis=1), 0.5)
    inputs = np.ones((features.shape[1], len(features) + 1), np.float32)
    inputs[:, :-1] = (features.T - mean) / spread
    n, width = inputs.shape
    targets = observed.astype(np.float32)
    flat = random.normal(0, 0.05, (width + 1) * HIDDEN + 1).astype(np.float32)
    first, second = flat[: width * HIDDEN].reshape(width, HIDDEN), flat[width * HIDDEN : -1]
    flat[-1] = np.log((targets.sum() + 1) / (n - targets.sum() + 1))
    speed, size = np.zeros_like(flat), np.zeros_like(flat)
    for step in range(STEPS):
        rows = random.integers(n, size=BATCH)
        x = inputs[rows]
        hidden = np.maximum(x @ first, 0)
        error = (0.5 + 0.5 * np.tanh(0.5 * (hidden @ second + flat[-1])) - targets[rows]) / BATCH
        back = (hidden > 0) * second * error[:, None]
        gradient = np.concatenate([(x.T @ back).ravel(), error @ hidden, error.sum(keepdims=True)])
        gradient[:-1] += PENALTY / n * flat[:-1]
        speed += 0.1 * (gradient - speed)
        size += 0.01 * (gradient * gradient - size)
        flat -= RATE * (1 - step / STEPS) * speed / (np.sqrt(size) + 1e-6)
        flat[np.abs(flat) < 1e-9] = 0
    weights = first[:-1].T / spread
    bias = first[-1] - weights @ mean
    return Network(uses_flanks, np.ascontiguousarray(weights), bias, second.copy(), float(flat[-1]))
