"""Changes in mRNA: the proteins' linear model on log2 levels, weighted as by voom for counts."""

import numpy as np

from percell.models.statistics.arrays import Columns, Floats, as_matrix, quotient
from percell.models.statistics.design import Design, indicators
from percell.models.statistics.linear import least_squares, test
from percell.models.statistics.results import each_comparison, reported
from percell.models.statistics.samples import variance_between_samples, without_quiet_groups

_FEWEST_READS = 10  # on average, in one of the compared groups


def fit_libraries(terms: Columns, libraries: Columns, levels: Columns) -> Columns:
    """The solver, for all comparisons of some libraries. y is log2(reads + 0.5) less `size`."""
    if not levels:
        return {}
    shape = int(levels["protein"].max()), int(max(libraries["sample"].max(), terms["sample"].max()))
    y, size = as_matrix(levels, "y", shape, np.nan), np.zeros(shape[1])
    size[libraries["sample"] - 1] = libraries["size"]
    is_counted = bool(libraries["is_counted"][0])
    return each_comparison(terms, lambda design: _compare(design, y, size if is_counted else None))


def _compare(design: Design, y: Floats, size: Floats | None) -> Columns:
    compared = y[:, design.samples[design.is_compared]]
    groups = indicators(design.groups[design.is_compared])
    reads = quotient(np.nan_to_num(2**compared - 0.5) @ groups, np.isfinite(compared) @ groups)
    genes = np.flatnonzero(reads.max(axis=1).round(6) >= _FEWEST_READS)
    y, mean = y[np.ix_(genes, design.samples)], np.nanmean(compared[genes], axis=1)
    is_high = mean >= (np.median(mean) if len(genes) else 0)
    is_kept, group_variance = without_quiet_groups(design, y, is_high)
    design, is_seen = design.of(is_kept), np.isfinite(y[:, is_kept])
    y, weights = np.nan_to_num(y[:, is_kept]), is_seen / group_variance
    if size is not None:
        fitted = y - least_squares(design.fixed, y, weights).residuals + size[design.samples]
        poisson = is_seen / (2 ** fitted.clip(-1) * np.log(2) ** 2)
        dispersion = variance_between_samples(design, y, poisson, is_seen, is_high)
        weights = quotient(weights, poisson + dispersion)
    tested = test(design, y, weights)
    return reported(design, tested.fit.estimate, tested.fit.covariance, tested.is_estimable) | {
        "protein": genes + 1,
        "signal": tested.fit.signal,
        "residual_variance": tested.variance,
        "residual_df": tested.df,
        "mean_level": mean,
        "informs_prior": np.ones(len(genes), bool),
    }
