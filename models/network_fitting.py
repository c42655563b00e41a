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

_Mask = NDArray[np.bool_]

_HIDDEN_UNITS = 32
_BATCH = 256
_STEP_SIZE = 0.005
_PASSES = 25
_STEP_LIMITS = (400, 5000)
_MIN_SPREAD = 0.5  # a rare feature is not blown up, so the penalties hold its weights back

# The penalties beside the summed log loss of 15,000 labels. They grow with the cube root of that
# number, so a few hundred labels are held back most, yet not flattened to the base rate.
_RIDGE, _GROUP_LASSO, _REFERENCE_LABELS = 20.0, 15.0, 15_000


def fit_networks(
    features: Floats, observed: _Mask, uses_flanks: bool, kept: _Mask
) -> list[Network]:
    """Fit a network to the labels of each row of `kept`. `features` has a row for each feature.

    They see the same batches, each without the labels that it does not keep, so that one product
    of matrices serves them all. Scaling is folded into the weights.
    """
    mean, spread = features.mean(axis=1), np.maximum(features.std(axis=1), _MIN_SPREAD)
    inputs = np.ones((len(observed), len(features) + 1), np.float32)  # the last carries the bias
    inputs[:, :-1] = (features.T - mean) / spread
    fitted = _descend(inputs, observed[:, None].astype(np.float32), kept.T.astype(np.float32, "C"))
    networks = []
    for i, own in enumerate(kept):
        first, second, output_bias = _layers(fitted[:, i])
        weights = np.ascontiguousarray(first[:-1].T / spread)
        bias = first[-1] - weights @ mean
        network = Network(uses_flanks, weights, bias, second.copy(), output_bias.item())
        shift = _balancing_shift(network.logits(features)[own], int(observed[own].sum()))
        networks.append(replace(network, output_bias=network.output_bias + shift))
    return networks


def _descend(inputs: Floats, targets: Floats, kept: Floats) -> Floats:
    """Adam on random batches, with a step size that falls to zero."""
    random = np.random.default_rng(0)
    (n_labels, width), n_kept, n_seen = inputs.shape, kept.sum(axis=0), (kept * targets).sum(axis=0)
    n_steps = int(np.clip(_PASSES * n_labels // _BATCH, *_STEP_LIMITS))
    strength = ((n_kept / _REFERENCE_LABELS) ** (1 / 3) / n_kept)[:, None]

    start = random.normal(0, 0.05, (width + 2, 1, _HIDDEN_UNITS)).astype(np.float32)
    parameters = start.repeat(len(n_kept), axis=1)
    _layers(parameters)[2][:] = np.log((n_seen + 1) / (n_kept - n_seen + 1))
    momentum, variance = np.zeros_like(parameters), np.zeros_like(parameters)
    shares = kept * (n_labels / _BATCH / n_kept)
    for step, rows in enumerate(random.integers(n_labels, size=(n_steps, _BATCH))):
        gradient = _gradient(parameters, inputs[rows], targets[rows], shares[rows], strength)
        momentum += 0.1 * (gradient - momentum)
        variance += 0.01 * (gradient * gradient - variance)
        parameters -= _STEP_SIZE * (1 - step / n_steps) * momentum / (np.sqrt(variance) + 1e-6)
        if step % 16 == 0:
            # An idle unit's weights would decay to subnormal numbers, which are very slow.
            parameters *= np.abs(parameters) >= 1e-6
            momentum *= np.abs(momentum) >= 1e-12
    return parameters


def _gradient(
    parameters: Floats, inputs: Floats, targets: Floats, shares: Floats, strength: Floats
) -> Floats:
    """Of log loss + strength x (ridge x sum(w^2) / 2 + lasso x sum of each feature's norm).

    `shares` weighs each label in each network's loss. The axes are labels, features, networks
    and hidden units.
    """
    first, second, output_bias = _layers(parameters)
    hidden = (inputs @ first.reshape(len(first), -1)).reshape(len(inputs), *second.shape)
    is_active = hidden > 0
    hidden *= is_active
    error = (logistic(np.einsum("lnh,nh->ln", hidden, second) + output_bias) - targets) * shares

    gradient = strength * _RIDGE * parameters
    of_first, of_second, of_output_bias = _layers(gradient)
    norms = np.sqrt(np.einsum("fnh,fnh->fn", first, first) + 1e-4)[:, :, None]
    of_first += first * (strength * _GROUP_LASSO / norms)
    of_second += np.einsum("ln,lnh->nh", error, hidden)
    np.multiply(is_active, error[:, :, None], out=hidden)
    of_first += (inputs.T @ hidden.reshape(len(inputs), -1)).reshape(first.shape) * second
    of_output_bias[:] = error.sum(axis=0)
    return gradient


def _layers(parameters: Floats) -> tuple[Floats, Floats, Floats]:
    """Views of the hidden weights, the output weights and the output bias, which starts a row."""
    return parameters[:-2], parameters[-2], parameters[-1, ..., 0]


def _balancing_shift(logits: NDArray[np.float64], n_observed: int) -> float:
    """The change of bias at which the probabilities add up to the peptides observed."""
    low, high = -2.0, 2.0
    while high - low > 1e-6:
        middle = (low + high) / 2
        low, high = (
            (middle, high) if logistic(logits + middle).sum() < n_observed else (low, middle)
        )
    return low
