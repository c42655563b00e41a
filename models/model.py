"""A trained detectability model, and its saved form: gzipped JSON, which is checked as it is read.

format, version  The version fixes each recipe's features and their order
recipe           One of RECIPES
digest_rule      The sites and missed cleavages, such as [KR]|{P};2 for trypsin with two
importance       Rows of feature and share
validation       Rows of out-of-fold probability, predicted, observed and number of peptides
classifier       A network: uses_flanks, hidden_weights (units by features), hidden_bias,
                 output_weights and output_bias. Or a forest: trees, each with a list by node of
                 left, right (-1 at a leaf), feature and value (a threshold, or a probability)
"""

import gzip
import io
import json
import zlib
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from percell.models.errors import ModelError
from percell.models.forest import Forest
from percell.models.network import Network

DEFAULT_RECIPE = "calibrated"
RECIPES = (DEFAULT_RECIPE, "lu2007", "vogel2008")

# Raise the version whenever a recipe's features change: saved weights depend on them.
FORMAT_VERSION = 1
_FORMAT = "percell detectability model"
_BLOCK = 2048  # peptides scored at once, so that their features stay in the processor's cache


@dataclass(frozen=True, eq=False)
class Model:
    """Gives the probability that a peptide is observed when its protein is.

    `validation` counts the out-of-fold predictions as (probability, is_predicted, is_observed,
    n_peptides). `importance` holds (feature, share), the largest first.
    """

    recipe: str
    digest_rule: str
    classifier: Network | Forest
    validation: list[tuple[float, bool, bool, int]]
    importance: list[tuple[str, float]]

    def predict(self, peptides: pa.Array, before: pa.Array, after: pa.Array) -> NDArray[np.float64]:
        """Score peptides, given up to four residues on either side of each."""
        scores = np.empty(len(peptides))
        for start in range(0, len(peptides), _BLOCK):
            block = slice(start, start + _BLOCK)
            scores[block] = self.classifier.predict(peptides[block], before[block], after[block])
        return scores

    def require_rule(self, digest_rule: str) -> None:
        """Refuse another digest: its peptides would get plausible but wrong probabilities."""
        if digest_rule != self.digest_rule:
            raise ModelError(
                f"the model was trained for the digest rule '{self.digest_rule}', not "
                f"'{digest_rule}'; use its enzyme and missed cleavages, or train a new model"
            )

    def to_bytes(self) -> bytes:
        saved = {
            "format": _FORMAT,
            "version": FORMAT_VERSION,
            "recipe": self.recipe,
            "digest_rule": self.digest_rule,
            "importance": self.importance,
            "validation": self.validation,
            "classifier": self.classifier.to_json(),
        }
        packed = io.BytesIO()
        with gzip.GzipFile(fileobj=packed, mode="wb", compresslevel=6, mtime=0) as file:
            file.write(json.dumps(saved, separators=(",", ":"), allow_nan=False).encode())
        return packed.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        saved = _unpack(data)
        try:
            recipe = saved["recipe"]
            if recipe not in RECIPES:
                raise ValueError(f"its recipe {recipe!r} is unknown")
            classifier = (
                Network.from_json(saved["classifier"])
                if recipe == DEFAULT_RECIPE
                else Forest.from_json(recipe, saved["classifier"])
            )
            validation = [
                (float(p), bool(a), bool(b), int(n)) for p, a, b, n in saved["validation"]
            ]
            importance = [(str(feature), float(share)) for feature, share in saved["importance"]]
            return cls(recipe, str(saved["digest_rule"]), classifier, validation, importance)
        except KeyError as error:
            raise ModelError(f"the saved model is damaged: it lacks {error}") from error
        except (TypeError, ValueError, OverflowError) as error:
            raise ModelError(f"the saved model is damaged: {error}") from error


def _unpack(data: bytes) -> dict[str, Any]:
    try:
        saved = json.loads(gzip.decompress(data))
    except (OSError, EOFError, zlib.error, ValueError, RecursionError) as error:
        raise ModelError("this is not a saved percell model, or it is damaged") from error
    if not isinstance(saved, dict) or saved.get("format") != _FORMAT:
        raise ModelError("this is not a saved percell model")
    if saved.get("version") != FORMAT_VERSION:
        raise ModelError(
            f"the model is saved in format {saved.get('version')}, and this percell reads format "
            f"{FORMAT_VERSION}; upgrade percell or train the model again"
        )
    return saved
