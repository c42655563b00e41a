"""Changes in intensities: a linear model of each protein's levels, with missing values."""

from typing import Any

import numpy as np

from percell.models.statistics.arrays import Columns, Flags, Floats, as_matrix, quotient, some_of
from percell.models.statistics.design import Design
from percell.models.statistics.detection import Detection
from percell.models.statistics.linear import least_squares, median_of_variance, structure, test
from percell.models.statistics.results import each_comparison, reported
from percell.models.statistics.samples import (
    scaling_error,
    variance_between_samples,
    without_quiet_groups,
)
from percell.models.statistics.trends import spline_trend


def fit_intensities(terms: Columns, samples: Columns, levels: Columns, ions: Columns) -> Columns:
    """The solver, for all comparisons of a study. A table of proteins has no `ions`."""
    if not levels:
        return {}
    shape = int(levels["protein"].max()), int(samples["sample"].max())
    y = as_matrix(levels, "y", shape, np.nan)
    v = as_matrix(levels, "variance", shape, np.nan) if ions else None
    detection = Detection(y, samples, ions)
    is_steady = bool(samples["is_steady"][0])
    return each_comparison(terms, lambda design: _compare(design, y, v, detection, is_steady))


def _compare(
    design: Design, y: Floats, v: Floats | None, detection: Detection, is_steady: bool
) -> Columns:
    """y is the study's log2 quantities, and v their variance by the fit of the ions."""
    proteins = np.flatnonzero(np.isfinite(y[:, design.samples[design.is_compared]]).any(axis=1))

    def own(values: Floats | None) -> Any:
        return None if values is None else values[np.ix_(proteins, design.samples)]

    is_kept, group_variance = without_quiet_groups(design, own(y), _best(own(y), own(v), 0.5))
    design = design.of(is_kept)
    y, v, takes_part = own(y), own(v), detection.takes_part[np.ix_(proteins, design.samples)]
    is_seen, is_best, mean = np.isfinite(y), _best(y, v, 0.2), np.nanmean(y, axis=1)
    y = np.where(is_seen, y, 0)
    if v is None:
        v, tau_squared = is_seen * _variance_by_level(design, y, is_seen, mean)[:, None], 0.0
    else:
        v = np.where(is_seen, v, 0)
        tau_squared = variance_between_samples(design, y, v, is_seen, is_best)

    levels, variance, is_converged = detection.levels(design, y, quotient(1, v), proteins)
    variance = _evened(design, variance, takes_part)
    variance[~is_seen] *= detection.shared_misses(design)
    weights = takes_part / ((variance + tau_squared) * group_variance)
    weights[~is_seen] /= _dropout_excess(design, levels, weights, takes_part & ~is_seen)
    error, shift = scaling_error(design, levels, weights * is_seen) if is_steady else (0.0, 0.0)
    levels -= error
    tested = test(design, levels, weights)

    # A level that was not measured says nothing of the scatter.
    share_seen = is_seen.sum(axis=1) / takes_part.sum(axis=1)
    noise = v.sum(axis=1) / is_seen.sum(axis=1)
    return reported(design, tested.fit.estimate, tested.fit.covariance, tested.is_estimable) | {
        "protein": proteins + 1,
        "signal": tested.fit.signal,
        "residual_variance": tested.variance / share_seen,
        "residual_df": tested.df * share_seen,
        "mean_level": mean,
        "informs_prior": share_seen >= min(np.quantile(share_seen, 0.7), 0.95),
        "noise_share": noise / (noise + tau_squared),
        "is_bound": ~structure(design.fixed, is_seen)[1],
        "is_converged": is_converged,
        "scaling_error": np.full(len(y), shift),
    }


def _best(y: Floats, v: Floats | None, share: float) -> Flags:
    """That share of the proteins with few gaps: those with the least noise, or else the highest."""
    n_seen = np.isfinite(y).sum(axis=1)
    badness = (-np.nanmean(y, axis=1) if v is None else np.nanmean(v, axis=1)).astype(np.float32)
    is_complete = n_seen >= 0.75 * n_seen.max()
    return np.asarray(is_complete & (badness <= np.quantile(badness[is_complete], share)))


def _variance_by_level(design: Design, y: Floats, is_seen: Flags, mean: Floats) -> Floats:
    """A table does not say how noisy its values are, so that is the trend of their scatter."""
    df = structure(design, is_seen)[0]
    scatter = quotient(least_squares(design, y, is_seen.astype(float)).squares, df)
    logs = np.log(np.maximum(scatter / median_of_variance(np.maximum(df, 1)), 1e-4))
    return np.exp(spline_trend(mean, logs, df > 0)) if df.any() else np.full(len(y), 0.05)


def _evened(design: Design, variance: Floats, takes_part: Flags) -> Floats:
    """Halfway to that of its replicates, so that one stray value does not outweigh their misses."""
    logs = np.log(variance)
    logs = np.where(takes_part, logs, np.average(logs, axis=1, weights=takes_part)[:, None])
    return np.asarray((variance + np.exp(logs @ design.basis @ design.basis.T)) / 2)


def _dropout_excess(design: Design, levels: Floats, weights: Floats, is_missed: Flags) -> float:
    """How many times further missed proteins lie from their replicates than the curves allow.

    It is over 1 where abundant proteins come and go between samples, as they may between patients.
    A protein's absence then says less.
    """
    is_missed = is_missed & (design.leverages(np.ones(len(design.samples))) < 0.99)
    rows = some_of(is_missed.sum(axis=1) > 0)
    if not len(rows):
        return 1
    residuals = least_squares(design.fixed, levels[rows], weights[rows]).residuals
    return max(float(np.mean((weights[rows] * residuals**2)[is_missed[rows]])), 1)
