"""The panel's results as Markdown."""

from collections.abc import Iterable, Sequence

import pandas as pd
from panel_experiments import BY_COUNTS, EXPERIMENTS
from panel_scores import SET, Resampled, coverage, difference, fold_error, misses
from panel_truths import EQUAL, KINDS, KNOWN, SUBUNITS, YARDSTICKS

# The first of each is what the others are set beside.
BY_INTENSITY = ["ibaq", "response_ibaq", "top3", "tpa"]
BY_COUNT = ["apex", "dnsaf", "nsaf", "empai", "spectral_count"]

_MEASURED = [known.name for known in EXPERIMENTS if known.has_intensities]
_COUNTED = [known.name for known in EXPERIMENTS if known.has_counts]
_BOTH = [name for name in _MEASURED if name in _COUNTED]
_HELD_OUT = {known.name for known in EXPERIMENTS + BY_COUNTS if known.is_held_out}


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (header, *rows)]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])


def _scored(estimates: pd.DataFrame, experiments: list[str], columns: list[str]) -> Resampled:
    return Resampled.of(misses(estimates[estimates["experiment"].isin(experiments)], columns))


def _beside(means: pd.DataFrame, method: str) -> list[str]:
    first = means.columns[0]
    change = "" if method == first else difference(means[method], means[first])
    return [fold_error(means[method]), change]


def methods(estimates: pd.DataFrame) -> str:
    rows = []
    for label, experiments, columns in [
        ("Intensities, held out", [name for name in _MEASURED if name in _HELD_OUT], BY_INTENSITY),
        ("Intensities, all", _MEASURED, BY_INTENSITY),
        ("Counts beside intensities", _BOTH, ["ibaq", *BY_COUNT]),
        ("Counts, all", _COUNTED, BY_COUNT),
    ]:
        scored = _scored(estimates, experiments, columns)
        kinds = [scored.pooled([s for s in scored.means if s[0] == kind]) for kind in KINDS]
        pooled = scored.pooled(list(scored.means))
        for method in columns:
            by_kind = [f"{10 ** means[method][0]:.2f}" for means in kinds]
            first = f"{label} ({len(experiments)})" if method == columns[0] else ""
            rows.append([first, f"`{method}`", *by_kind, *_beside(pooled, method)])
    kinds = [kind.split()[0].capitalize() for kind in KINDS]
    return markdown(["Experiments", "Method", *kinds, "Pooled", "Beside the first"], rows)


def response_by_experiment(estimates: pd.DataFrame) -> str:
    scored, rows = _scored(estimates, _MEASURED, BY_INTENSITY), []
    for name in _MEASURED:
        rows.append([f"`{name}`", "yes" if name in _HELD_OUT else "no"])
        for kinds in [KNOWN, EQUAL], [SUBUNITS], [YARDSTICKS], KINDS:
            sets = [s for s in scored.means if s[0] in kinds and s[1] == name]
            rows[-1].append(_beside(scored.pooled(sets), "response_ibaq")[1] if sets else "")
    return markdown(["Experiment", "Held out", "UPS", "Subunits", "Yardsticks", "Pooled"], rows)


def beside_lfaq(estimates: pd.DataFrame, lfaq: pd.DataFrame) -> str:
    """LFAQ's estimates are meant to be calibrated, so all get a slope, as on yardsticks."""
    standards = estimates[estimates["kind"] == KNOWN].merge(lfaq).assign(kind=YARDSTICKS)
    [means] = _scored(standards, ["ups2"], ["lfaq", "ibaq", "response_ibaq"]).means.values()
    rows = [[f"`{method}`", *_beside(means, method)] for method in means]
    return markdown(["UPS2 by DDA", "Fold error", "Beside LFAQ"], rows)


def each_set(estimates: pd.DataFrame) -> str:
    rows = []
    for known in EXPERIMENTS:
        columns = BY_INTENSITY * known.has_intensities + BY_COUNT * known.has_counts
        errors = misses(estimates[estimates["experiment"] == known.name], columns)
        sizes = errors.groupby(SET).size()
        for name, means in Resampled.of(errors).means.items():
            label = [f"`{known.name}`", name[2], f"{sizes[name]:,}"]
            rows += [[*label, f"`{method}`", *_beside(means, method)] for method in columns]
    header = ["Experiment", "Truth", "Proteins", "Method", "Fold error", "Beside the first"]
    return markdown(header, rows)


def coverages(intervals: pd.DataFrame) -> str:
    """Each kind of truth weighs the same in a pooled row, as in the fold errors."""
    rows = []
    for rule in "response_ibaq", "ibaq", "apex":
        chosen = intervals[intervals["rule"] == rule]
        sets = {
            mart: coverage(part, "whole").groupby(SET).agg({"holds": "mean", "width": "median"})
            for mart, part in chosen.groupby("mart")
        }
        samples = sets["protein_abundance"].join(sets["condition_abundance"], rsuffix="_of_means")
        for is_held_out, part in samples.groupby(samples.index.isin(_HELD_OUT, "experiment")):
            pooled = part.groupby("kind").mean().mean()
            each = [
                ", ".join(
                    f"{share:.0%}" for share in part["holds"][part.index.isin([kind], "kind")]
                )
                for kind in KINDS[:3]
            ]
            figures = [f"{pooled[column]:.0%}" for column in ("holds", "holds_of_means")]
            width = f"{part['width'].median():.0f}"
            rows.append([f"`{rule}`", "yes" if is_held_out else "no", *each, *figures, width])
    sets = ["Known", "Equal", "Subunits"]
    return markdown(["Amount by", "Held out", *sets, "Pooled", "Of conditions", "High / low"], rows)
