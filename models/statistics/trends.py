"""Smooth trends of one number in another."""

import numpy as np

from percell.models.statistics.arrays import Columns, Flags, Floats


def spline_trend(x: Floats, y: Floats, is_fitted: Flags) -> Floats:
    """A least-squares natural spline at every x, flat beyond the points that are fitted.

    As in limma's `trend`, it has up to 4 degrees of freedom, and knots at quantiles.
    """
    known = x[is_fitted]
    df = spline_df(known)
    if df < 2:
        return np.full(len(x), y[is_fitted].mean() if df else 0.0)
    knots = np.unique(np.quantile(known, np.linspace(0, 1, df)))
    x = x.clip(knots[0], knots[-1])
    cubes = np.maximum(x[:, None] - knots[:-1], 0) ** 3 / (knots[-1] - knots[:-1])
    basis = np.column_stack([np.ones(len(x)), x - knots[0], cubes[:, :-1] - cubes[:, -1:]])
    return np.asarray(basis @ np.linalg.lstsq(basis[is_fitted], y[is_fitted], rcond=1e-9)[0])


def spline_df(x: Floats) -> int:
    return min(sum(len(x) >= least for least in (1, 3, 6, 30)), len(np.unique(x.round(6))))


def fit_trend(points: Columns) -> Columns:
    """The solver: the trend of `y` in `x` for each `protein`, from those that have a y."""
    is_fitted = np.isfinite(points["y"])
    return {
        "protein": points["protein"],
        "trend": spline_trend(points["x"], points["y"], is_fitted),
        "trend_df": np.full(len(is_fitted), spline_df(points["x"][is_fitted])),
    }


def running_ratio(x: Floats, numerator: Floats, denominator: Floats, reach: int) -> Floats:
    """The ratio of two sums over each point's neighbours in x, `reach` on either side."""
    rank = np.argsort(order := np.argsort(x.astype(np.float32), kind="stable"))
    low, high = np.maximum(rank - reach, 0), np.minimum(rank + reach + 1, len(x))
    above, below = (np.r_[0, np.cumsum(values[order])] for values in (numerator, denominator))
    return np.asarray((above[high] - above[low]) / np.maximum(below[high] - below[low], 1e-9))
