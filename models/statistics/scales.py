"""Normalisation on steady proteins: each sample's log2 scale, by those that vary least."""

import numpy as np

from percell.models.statistics.arrays import Columns, Flags, Floats, as_matrix, quotient, split_by

_ROUNDS = 3
_LEAST_MEAN_COUNT, _FEWEST_COUNTED_PROTEINS = 9.999, 20


def fit_scales(samples: Columns, levels: Columns) -> Columns:
    """The solver: a sample's scale within its batch, plus that of the batch.

    That is the median difference of its proteins' means from their mean over all batches. A protein
    of one batch alone says nothing of it.
    """
    scales = np.zeros(int(samples["sample"].max()))
    if levels:
        y = as_matrix(levels, "level", (int(levels["protein"].max()), len(scales)), np.nan)
        batches = [batch for _, batch in split_by(samples, "batch")]
        means = np.full((len(y), len(batches)), np.nan)
        for place, batch in enumerate(batches):
            own = y[:, batch["sample"] - 1]
            rows = _usable(own, batch)
            scales[batch["sample"] - 1] = found = _steady(own[rows] - _mean(own[rows])[:, None])
            means[rows, place] = _mean(own[rows] - found)
        means = means[np.isfinite(means).sum(axis=1) > 1]
        for batch, scale in zip(batches, _medians(means - _mean(means)[:, None]), strict=True):
            scales[batch["sample"] - 1] += scale
    return {"sample": samples["sample"], "scale": scales[samples["sample"] - 1]}


def _usable(y: Floats, batch: Columns) -> Flags:
    """The proteins seen in half of the batch, and twice.

    Logarithms of small counts are biased, so spectra need a mean of ten, in twenty proteins.
    Without those, their total scales them.
    """
    n_seen, n_samples = np.isfinite(y).sum(axis=1), y.shape[1]
    is_usable = (2 * n_seen >= n_samples) & (n_seen >= min(n_samples, 2))
    if batch["is_counted"][0]:
        is_usable &= _mean(y) + batch["centre"].mean() > np.log2(_LEAST_MEAN_COUNT)
        is_usable &= is_usable.sum() >= _FEWEST_COUNTED_PROTEINS
    return np.asarray(is_usable)


def _steady(deviations: Floats) -> Floats:
    """From its median deviation, each sample's scale moves by a weighted mean of them.

    A protein weighs 1 / (its mean squared deviation + h^2)^2, h being the median absolute
    deviation. So proteins that change count for little, even where nearly half go one way.
    """
    scales, is_seen = _medians(deviations), np.isfinite(deviations)
    for _ in range(_ROUNDS if len(deviations) else 0):
        rest = deviations - scales
        rest -= _mean(rest)[:, None]
        h = max(float(np.median(np.abs(rest[is_seen]))), 1e-3)
        weights = (_mean(rest**2) + h * h) ** -2.0
        scales += quotient(weights @ np.where(is_seen, rest, 0), weights @ is_seen)
    return scales


def _mean(values: Floats) -> Floats:
    return quotient(np.nansum(values, axis=1), np.isfinite(values).sum(axis=1))


def _medians(values: Floats) -> Floats:
    """Of each column; 0 for one that has no value."""
    seen = (column[np.isfinite(column)] for column in values.T)
    return np.array([np.median(column) if len(column) else 0.0 for column in seen])
