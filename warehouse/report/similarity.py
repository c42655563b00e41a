"""How alike a study's samples are. Matrices are log2 quantities, proteins by samples, with NaN."""

from typing import Any

import numpy as np
from scipy.cluster.hierarchy import leaves_list, linkage

from percell.report.packing import Matrix

_ENOUGH_COMPLETE = 100
_LEAST_SHARED = 3


def components(logs: Matrix) -> dict[str, Any] | None:
    """Up to three principal components, of centred and unscaled proteins.

    The proteins are those of every sample. If they are few, those of half the samples join them,
    with each gap at the protein's mean, where it pulls the sample to no side.
    """
    n_samples = logs.shape[1]
    n_found = np.isfinite(logs).sum(axis=1)
    is_used = n_found == n_samples
    if is_used.sum() < _ENOUGH_COMPLETE:
        is_used = 2 * n_found >= n_samples
    if n_samples < 3 or is_used.sum() < 2:
        return None
    used = logs[is_used]
    centred = np.nan_to_num(used - np.nanmean(used, axis=1, keepdims=True))
    _, singular_values, vectors = np.linalg.svd(centred, full_matrices=False)
    variances = singular_values**2
    if variances.sum() < 1e-12:
        return None
    n_kept = min(3, n_samples - 1)
    top, axes = variances[:n_kept], vectors[:n_kept].T
    scores = axes * np.sqrt(top) * np.where(axes[0] > 0, -1, 1)
    return {
        "scores": _listed(scores.T, 3),
        "shares": _listed(top / variances.sum(), 4),
        "n_proteins": len(used),
        "filled_share": float(np.isnan(used).mean()),
    }


def correlations(logs: Matrix) -> dict[str, Any] | None:
    """Pearson's r over the proteins that each pair shares, and average linkage on 1 - r."""
    found = np.isfinite(logs).astype(float)
    values = np.nan_to_num(logs - np.nanmean(logs, axis=0))
    n, sums = found.T @ found, values.T @ found
    with np.errstate(all="ignore"):
        squares = (values**2).T @ found - sums**2 / n
        r = (values.T @ values - sums * sums.T / n) / np.sqrt(squares * squares.T)
    r[(n < _LEAST_SHARED) | (np.minimum(squares, squares.T) < 1e-9)] = np.nan
    pairs = r[np.triu_indices(len(r), 1)]
    if np.isnan(pairs).all():
        return None
    distances = (1 - np.nan_to_num(pairs)).clip(0).round(9)
    tree = linkage(distances, "average")
    return {
        "r": r,
        "order": leaves_list(tree).tolist(),
        "merges": _listed(tree[:, :3], 5),
    }


def _listed(values: Matrix, decimals: int) -> Any:
    listed = (values.round(decimals) + 0.0).astype(object)
    listed[np.isnan(values)] = None
    return listed.tolist()
