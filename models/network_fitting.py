"""Fit the default recipe's network by minimising penalised log loss.

The classes keep their real proportions, which is what makes the probabilities calibrated.
scikit-learn's network has neither a falling step size with Adam nor a penalty that switches whole
features off, and importing it takes as long as these eleven fits.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from percell.models.context_features import Floats
from percell.models.network import Network, logistic

_HIDDEN_UNITS = 32
_BATCH = 256
_STEP_SIZE = 0.005
_PASSES = 25
_STEP_LIMITS = (400, 5000)
_MIN_SPREAD = 0.5  # a rare feature is not blown up, so the penalties hold its weights back

# The penalties beside the summed log loss of 15,000 labels. They grow with the cube root of that
# number, so a few hundred labels are held back most, yet not flattened to the base rate.
_RIDGE, _GROUP_LASSO, _REFERENCE_LABELS = 20.0, 15.0, 15_000


def fit_network(
    features: Floats, observed: NDArray[np.bool_], uses_flanks: bool, seed: int
) -> Network:
    """Fit to a matrix with a row for each feature. Scaling is folded into the weights."""
    mean, spread = features.mean(axis=1), np.maximum(features.std(axis=1), _MIN_SPREAD)
    inputs = np.ones((len(observed), len(features) + 1), np.float32)  # the last carries the bias
    inputs[:, :-1] = (features.T - mean) / spread
    first, second, output_bias = _descend(inputs, observed.astype(np.float32), seed)
    weights = np.ascontiguousarray(first[:-1].T / spread)
    network = Network(
        uses_flanks, weights, first[-1] - weights @ mean, second, output_bias[0].item()
    )
    shift = _balancing_shift(network.logits(features), int(observed.sum()))
    return replace(network, output_bias=network.output_bias + shift)


def _descend(inputs: Floats, targets: Floats, seed: int) -> tuple[Floats, Floats, Floats]:
    """Adam on random batches, with a step size that falls to zero."""
    random = np.random.default_rng(seed)
    n_labels, width = inputs.shape
    n_steps = int(np.clip(_PASSES * n_labels // _BATCH, *_STEP_LIMITS))
    strength = (n_labels / _REFERENCE_LABELS) ** (1 / 3) / n_labels

    parameters = random.normal(0, 0.05, (width + 1) * _HIDDEN_UNITS + 1).astype(np.float32)
    parameters[-1] = np.log((targets.sum() + 1) / (n_labels - targets.sum() + 1))
    momentum, variance = np.zeros_like(parameters), np.zeros_like(parameters)
    for step, rows in enumerate(random.integers(n_labels, size=(n_steps, _BATCH))):
        gradient = _gradient(parameters, inputs[rows], targets[rows], strength)
        momentum += 0.1 * (gradient - momentum)
        variance += 0.01 * (gradient * gradient - variance)
        parameters -= _STEP_SIZE * (1 - step / n_steps) * momentum / (np.sqrt(variance) + 1e-6)
        if step % 16 == 0:
            # An idle unit's weights would decay to subnormal numbers, which are very slow.
            parameters[np.abs(parameters) < 1e-6] = 0
            momentum[np.abs(momentum) < 1e-12] = 0
    return _layers(parameters)


def _gradient(parameters: Floats, inputs: Floats, targets: Floats, strength: float) -> Floats:
    """Of mean log loss + strength x (ridge x sum(w^2) / 2 + lasso x sum of each feature's norm)."""
    first, second, output_bias = _layers(parameters)
    hidden = np.maximum(inputs @ first, 0)
    error = (logistic(hidden @ second + output_bias) - targets) / len(targets)

    gradient = strength * _RIDGE * parameters
    of_first, of_second, of_output_bias = _layers(gradient)
    norms = np.sqrt(np.einsum("fh,fh->f", first, first) + 1e-4)
    of_first += first * (strength * _GROUP_LASSO / norms)[:, None]
    of_first += (inputs.T @ ((hidden > 0) * error[:, None])) * second
    of_second += error @ hidden
    of_output_bias[:] = error.sum()
    return gradient


def _layers(flat: Floats) -> tuple[Floats, Floats, Floats]:
    """Views of the hidden weights, the output weights and the output bias."""
    split = -_HIDDEN_UNITS - 1
    return flat[:split].reshape(-1, _HIDDEN_UNITS), flat[split:-1], flat[-1:]


def _balancing_shift(logits: NDArray[np.float64], n_observed: int) -> float:
    """The change of bias at which the probabilities add up to the peptides observed."""
    low, high = -2.0, 2.0
    while high - low > 1e-6:
        middle = (low + high) / 2
        low, high = (
            (middle, high) if logistic(logits + middle).sum() < n_observed else (low, middle)
        )
    return low
