"""Fold errors and coverage on the panel, with a bootstrap over proteins."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from panel_truths import YARDSTICKS

SET = ["kind", "experiment", "truth_name"]
N_RESAMPLES = 2000
_SMALLEST_FAMILY = 4


def scalable(rows: pd.DataFrame, columns: list[str], key: str) -> pd.DataFrame:
    """The rows that have all of `columns`. Those of one family and `key` share a scale."""
    rows = rows[(rows[columns] > 0).all(axis=1)]
    families = rows.groupby([*SET, key, "family"])
    return rows.assign(scale=families.ngroup())[
        families["unit"].transform("size") >= _SMALLEST_FAMILY
    ]


def misses(rows: pd.DataFrame, methods: list[str]) -> pd.DataFrame:
    """The mean absolute error in log10, by set and method, of the proteins that all have."""
    rows = scalable(rows, methods, "sample_id")
    errors = pd.DataFrame({method: _errors(rows, method).abs() for method in methods})
    return errors.groupby([rows[column] for column in (*SET, "unit")]).mean()


def _errors(rows: pd.DataFrame, method: str) -> pd.Series:
    """Each protein is scaled by the others. A yardstick need not be linear, and gets a slope."""

    def total(values: pd.Series) -> pd.Series:
        return values.groupby(rows["scale"]).transform("sum")

    n = total(rows["truth"] * 0 + 1)
    x, y = (
        values - total(values) / n for values in (np.log10(rows[method]), np.log10(rows["truth"]))
    )
    slope = (total(x * y) / total(x * x)).where(rows["kind"] == YARDSTICKS, 1)
    return (slope * x - y) * n / (n - 1)


@dataclass(frozen=True)
class Resampled:
    """Mean errors by set and method: first that of the data, then those of the resamples."""

    means: dict[tuple[str, ...], pd.DataFrame]

    @classmethod
    def of(cls, errors: pd.DataFrame) -> "Resampled":
        """A protein is drawn for all sets at once, since it tends to be as wrong in each."""
        units = errors.index.unique("unit").sort_values()
        weights = np.random.default_rng(0).poisson(size=(N_RESAMPLES + 1, len(units)))
        weights[0] = 1
        means = {}
        for name, part in errors.groupby(SET):
            drawn = weights[:, units.get_indexer(part.index.get_level_values("unit"))]
            drawn[drawn.sum(axis=1) == 0] = 1
            sums = drawn @ part.to_numpy()
            means[name] = pd.DataFrame(
                sums / drawn.sum(axis=1, keepdims=True), columns=part.columns
            )
        return cls(means)

    def pooled(self, sets: list[tuple[str, ...]]) -> pd.DataFrame:
        """Each kind of truth weighs the same, and each set within its kind."""
        kinds = [
            [self.means[name] for name in sets if name[0] == kind] for kind in {s[0] for s in sets}
        ]
        return sum(sum(means) / len(means) for means in kinds) / len(kinds)


def fold_error(means: pd.Series) -> str:
    low, high = 10 ** np.quantile(means[1:], [0.025, 0.975])
    return f"{10 ** means[0]:.2f} ({low:.2f} to {high:.2f})"


def difference(means: pd.Series, baseline: pd.Series) -> str:
    """By how much the fold error is larger than the baseline's; in bold if that is shown."""
    changes = 10 ** (means - baseline) - 1
    low, high = np.quantile(changes[1:], [0.025, 0.975])
    text = f"{changes[0]:+.1%} ({low:+.1%} to {high:+.1%})"
    return f"**{text}**" if low * high > 0 else text


def coverage(rows: pd.DataFrame, key: str) -> pd.DataFrame:
    """Whether each interval holds the truth, after scaling by the geometric mean ratio."""
    rows = scalable(rows[rows["kind"] != YARDSTICKS], ["amount"], key)
    scale = np.exp(np.log(rows["truth"] / rows["amount"]).groupby(rows["scale"]).transform("mean"))
    return rows.assign(
        holds=(rows["truth"] / scale).between(rows["amount_low"], rows["amount_high"]),
        width=rows["amount_high"] / rows["amount_low"],
    )
