"""A network with one hidden layer: the default recipe's classifier, as it predicts."""

from dataclasses import dataclass
from typing import Any, Self, TypeVar

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from percell.models.context_features import Floats, feature_names, quick_features
from percell.models.residues import Sequences

_Float = TypeVar("_Float", np.float32, np.float64)

# Peptides are multiplied in tiles of one shape, so a score does not depend on its batch. In a
# larger tile, OpenBLAS's AVX2 code rounds some rows otherwise than the rest. A tile is also too
# small for BLAS to start threads, which would compete with DuckDB's.
_TILE = 8


@dataclass(frozen=True)
class Network:
    """p = logistic(output_weights . max(0, hidden_weights x + hidden_bias) + output_bias)."""

    uses_flanks: bool
    hidden_weights: Floats  # hidden units by features
    hidden_bias: Floats
    output_weights: Floats
    output_bias: float

    def predict(self, peptides: pa.Array, before: pa.Array, after: pa.Array) -> NDArray[np.float64]:
        features = quick_features(*map(Sequences.from_arrow, (peptides, before, after)))
        return self.probabilities(features[: self.hidden_weights.shape[1]])  # flanks come last

    def probabilities(self, features: Floats) -> NDArray[np.float64]:
        """Score a matrix that has a row for each feature and a column for each peptide."""
        return logistic(self.logits(features))

    def logits(self, features: Floats) -> NDArray[np.float64]:
        n_features, n_peptides = features.shape
        rows = features.T
        if n_peptides % _TILE:
            rows = np.pad(rows, ((0, -n_peptides % _TILE), (0, 0)))
        tiles = np.ascontiguousarray(rows).reshape(-1, _TILE, n_features)
        hidden = tiles @ np.ascontiguousarray(self.hidden_weights.T)
        hidden += self.hidden_bias
        np.maximum(hidden, 0, out=hidden)
        logits = np.einsum("tph,h->tp", hidden, self.output_weights).ravel()[:n_peptides]
        return np.asarray(logits, np.float64) + self.output_bias

    def to_json(self) -> dict[str, Any]:
        return {
            "uses_flanks": self.uses_flanks,
            "hidden_weights": [_shortest(row) for row in self.hidden_weights],
            "hidden_bias": _shortest(self.hidden_bias),
            "output_weights": _shortest(self.output_weights),
            "output_bias": self.output_bias,
        }

    @classmethod
    def from_json(cls, saved: dict[str, Any]) -> Self:
        """Raises ValueError unless the weights are finite and fit each other and the features."""
        uses_flanks, output_bias = bool(saved["uses_flanks"]), float(saved["output_bias"])
        weights, bias, output = (
            np.array(saved[name], np.float32)
            for name in ("hidden_weights", "hidden_bias", "output_weights")
        )
        shape = (len(bias), len(feature_names(uses_flanks)))
        if weights.shape != shape or not bias.shape == output.shape == shape[:1]:
            raise ValueError("the weights do not fit the features")
        if not all(np.isfinite(part).all() for part in (weights, bias, output, output_bias)):
            raise ValueError("a weight is not finite")
        return cls(uses_flanks, weights, bias, output, output_bias)


def logistic(logits: NDArray[_Float]) -> NDArray[_Float]:
    """Limited on both sides, so that a probability is never exactly 0 and nothing overflows."""
    probabilities: NDArray[_Float] = 1 / (1 + np.exp(-logits.clip(-20, 20)))
    return probabilities


def _shortest(values: Floats) -> list[float]:
    """The fewest decimal digits that read back as the same single-precision numbers."""
    return [float(str(value)) for value in values]
