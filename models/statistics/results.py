"""What the solvers give for each comparison, whatever was measured."""

from collections.abc import Callable
from typing import Any

import numpy as np

from percell.models.statistics.arrays import Columns, Flags, Floats, split_by
from percell.models.statistics.design import Design, confounders, design_of


def check_design(terms: Columns) -> Columns:
    """The solver: one row, of what a design can tell whichever protein is measured."""
    design = design_of(terms)
    if not design.is_estimable:
        return {"confounded_with": np.array([" and ".join(confounders(terms))], object)}
    return {
        "residual_df": np.array([_own_df(design)]),
        "effective_samples": np.array([design.effective_samples]),
    }


def each_comparison(terms: Columns, fit: Callable[[Design], Columns]) -> Columns:
    """The rows of `fit` for each comparison that can be estimated."""
    parts = []
    for comparison, own in split_by(terms, "comparison"):
        if (design := design_of(own)).is_estimable:
            rows = dict(fit(design))
            rows["comparison"] = np.full(len(rows["protein"]), comparison, object)
            if _own_df(design) <= 0:
                rows["signal"] = np.full(len(rows["protein"]), np.nan)
            parts.append(rows)
    return {name: np.concatenate([part[name] for part in parts]) for name in (parts or [{}])[0]}


def reported(
    design: Design, estimate: Floats, covariance: Floats, is_estimable: Flags
) -> dict[str, Any]:
    """The one change that stands for the contrast. Among groups, it is highest less lowest."""
    proteins, sign = np.arange(len(estimate)), np.ones((len(estimate), 1))
    if design.kind == "among":
        groups, each = np.pad(estimate, ((0, 0), (1, 0))), np.eye(estimate.shape[1] + 1)[:, 1:]
        sign = each[groups.argmax(axis=1)] - each[groups.argmin(axis=1)]
    return {
        "estimate": np.where(is_estimable, np.sum(sign * estimate, axis=1), np.nan),
        "unscaled_variance": np.einsum("pk,pkl,pl->p", sign, covariance, sign),
        "contrast_df": np.full(len(proteins), len(design.contrast)),
    }


def _own_df(design: Design) -> int:
    """Other groups may lend replicates only to samples that have some to check them by."""
    return design.of(design.is_compared).residual_df
