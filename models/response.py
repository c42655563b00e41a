"""A peptide's response: how far its log10 intensity lies from the mean of its protein's peptides.

A ridge regression on the features of `context_features`. Comparing peptides within a protein takes
its unknown amount out of the fit, so that no standards are needed.
"""

import json
from dataclasses import dataclass
from typing import Self

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from percell.models.context_features import quick_features
from percell.models.residues import Sequences, numbers, string_ids

MIN_PEPTIDES = 1000
MIN_R_SQUARED = 0.1
_FOLDS = 10
_PENALTY = 30
_RANGE = (0.001, 0.999)

_Floats = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class ResponseModel:
    """Predictions are held within the range of those on the training peptides, whose mean is 0."""

    weights: _Floats
    intercept: float
    lowest: float
    highest: float

    def predict(self, peptides: pa.Array, before: pa.Array, after: pa.Array) -> _Floats:
        # Unlike BLAS, einsum rounds a row alike in any batch.
        linear = np.einsum("pf,f->p", _features(peptides, before, after), self.weights)
        return np.asarray(linear + self.intercept).clip(self.lowest, self.highest)

    def to_json(self) -> str:
        return json.dumps(vars(self) | {"weights": self.weights.tolist()})

    @classmethod
    def from_json(cls, text: str) -> Self:
        saved = json.loads(text)
        return cls(**saved | {"weights": np.array(saved["weights"])})


def fit_response(rows: pa.Table) -> tuple[ResponseModel | None, float | None]:
    """The model, if it is good enough to use, and its R squared on proteins that it has not seen.

    `rows` has protein_id, peptide, flank_before, flank_after and log_intensity, in a fixed order.
    """
    if len(rows) < MIN_PEPTIDES:
        return None, None
    protein = string_ids(rows["protein_id"])
    features = _features(rows["peptide"], rows["flank_before"], rows["flank_after"])
    table = _within(
        protein, np.column_stack([features, numbers(rows["log_intensity"], np.float64)])
    )
    parts = [table[protein % _FOLDS == fold] for fold in range(_FOLDS)]
    products = [part.T @ part for part in parts]
    whole = np.sum(products, axis=0)
    if whole[-1, -1] < 1e-9:
        return None, 0
    missed = sum(
        np.sum((part[:, -1] - part[:, :-1] @ _ridge(whole - product)) ** 2)
        for part, product in zip(parts, products, strict=True)
    )
    r_squared = round(float(1 - missed / whole[-1, -1]), 4)
    if r_squared < MIN_R_SQUARED:
        return None, r_squared
    weights = _ridge(whole).round(6)
    linear = features @ weights
    intercept = round(-float(linear.mean()), 6)
    lowest, highest = np.quantile(linear + intercept, _RANGE).round(6).tolist()
    return ResponseModel(weights, intercept, lowest, highest), r_squared


def _features(peptides: pa.Array, before: pa.Array, after: pa.Array) -> _Floats:
    features = quick_features(*map(Sequences.from_arrow, (peptides, before, after)))
    return np.ascontiguousarray(features.T, np.float64)


def _within(group: NDArray[np.int64], table: _Floats) -> _Floats:
    """Each row less the mean of its group."""
    sums = np.column_stack([np.bincount(group, column) for column in table.T])
    return np.asarray(table - (sums / np.bincount(group)[:, None])[group])


def _ridge(products: _Floats) -> _Floats:
    """The weights, from the cross products of the features with the target as their last."""
    penalised = products[:-1, :-1] + _PENALTY * np.eye(len(products) - 1)
    return np.asarray(np.linalg.solve(penalised, products[:-1, -1]), np.float64)
