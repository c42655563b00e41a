"""What the proteins together say of a comparison's samples, before any one is tested."""

import numpy as np

from percell.models.statistics.arrays import Flags, Floats, quotient, some_of
from percell.models.statistics.design import Design, indicators
from percell.models.statistics.linear import least_squares, median_of_variance, structure

_FEWEST_PROTEINS = 50
_QUIET = 0.5


def without_quiet_groups(design: Design, y: Floats, is_telling: Flags) -> tuple[Flags, Floats]:
    """The samples to keep, and the variance of their group over that of the compared ones.

    A group with under half their variance, such as a pool of QC runs, would make the test too
    bold. It stays only if it is needed as a bridge. y is NaN where nothing was measured.
    """
    variances = _group_variances(design, y[some_of(is_telling)])
    is_kept = variances >= _QUIET
    if is_kept.all() or not design.of(is_kept).is_estimable:
        is_kept[:] = True
    return is_kept, variances[is_kept]


def scaling_error(design: Design, y: Floats, w: Floats) -> tuple[Floats, float]:
    """What to take from each sample so that steady proteins have no contrast, and its own contrast.

    Scaling knows no design, and is pulled a little by changes that go one way. A large cohort
    would find that in every protein. This is the peak of the estimates, by Tukey's biweight.
    """
    df, is_estimable = structure(design.fixed, w > 0)
    usable = is_estimable & (df > 0) & (np.mean(w > 0, axis=1) >= 0.5)
    if usable.sum() < _FEWEST_PROTEINS:
        return np.zeros(y.shape[1]), 0
    fit, df = least_squares(design.fixed, y[usable], w[usable]), df[usable]
    variance = (fit.squares + 4 * np.median(fit.squares / df)) / (df + 4) + 1e-9
    error = np.sqrt(np.einsum("pkk,p->pk", fit.covariance, variance))
    peak = np.zeros(len(design.contrast))
    for _ in range(20):
        z = (fit.estimate - peak) / error
        reach = 3 * np.maximum(np.median(np.abs(z), axis=0) / 0.6745, 1)
        weights = np.maximum(1 - (z / reach) ** 2, 0) ** 2 / error**2
        peak = np.average(fit.estimate, axis=0, weights=weights)
    return design.matrix @ np.linalg.pinv(design.contrast) @ peak, float(peak[0])


def variance_between_samples(
    design: Design, y: Floats, v: Floats, is_seen: Flags, is_best: Flags
) -> float:
    """tau^2, which more signal would not remove: how the best rows scatter beyond their noise."""
    rows = some_of(is_best)
    df = structure(design, is_seen[rows])[0]
    rows, df = rows[df > 0], df[df > 0]
    if not len(rows):
        return 0
    scatter = least_squares(design, y[rows], is_seen[rows].astype(float)).squares / df
    noise = v[rows].sum(axis=1) / is_seen[rows].sum(axis=1)
    return max(float(np.median(scatter / median_of_variance(df) - noise)), 0)


def _group_variances(design: Design, y: Floats) -> Floats:
    """By the residuals of each group, as limma's arrayWeights does with `var.group`."""
    variances, is_seen = np.ones(len(design.samples)), np.isfinite(y)
    if design.is_compared.all() or len(y) < _FEWEST_PROTEINS / 5:
        return variances
    model = design.without_blocks if design.has_subjects else design
    members = indicators(np.where(design.is_compared, 0, design.groups + 1))
    for _ in range(5):
        freedom = (is_seen * (1 - model.leverages(1 / variances))) @ members
        fit = least_squares(model, np.where(is_seen, y, 0), is_seen / variances)
        squares = (is_seen * fit.residuals**2 / variances) @ members
        pooled = quotient(squares.sum(axis=1), freedom.sum(axis=1))[:, None]
        varies = pooled[:, 0] > 1e-12
        relative = quotient((squares[varies] / pooled[varies]).sum(0), freedom[varies].sum(0))
        if not relative[0] > 0:
            break
        step = np.where(freedom.mean(axis=0) > 0.1, relative / relative[0], 1)
        variances = (variances * (members @ step)).clip(0.01, 100)
    return variances
