"""The change in one number that each sample has, such as the size of its cells."""

import numpy as np

from percell.models.statistics.arrays import Columns
from percell.models.statistics.design import design_of
from percell.models.statistics.linear import test


def fit_offsets(terms: Columns, offsets: Columns) -> Columns:
    """The solver, for one comparison. It has no row unless every compared sample has a `y`."""
    design, y = design_of(terms), np.full((1, int(terms["sample"].max())), np.nan)
    if offsets:
        y[0, offsets["sample"] - 1] = offsets["y"]
    is_known = np.isfinite(y[:, design.samples])
    if not (design.is_estimable and is_known[0, design.is_compared].all()):
        return {}
    tested = test(design, np.nan_to_num(y[:, design.samples]), is_known.astype(float))
    return {
        "estimate": np.where(tested.is_estimable, tested.fit.estimate[:, 0], np.nan),
        "variance": tested.fit.covariance[:, 0, 0] * tested.variance,
        "df": tested.df,
    }
