"""What a job says when it has ended, on standard output."""

import json
import os
import shlex
import shutil
import subprocess
import sys
import textwrap
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict

from percell.api import Warehouse
from percell.errors import BusyError
from percell.ingest.base.wording import first_of
from percell.job import Outcome
from percell.outputs.status import FDR, Row, Status
from percell.outputs.wording import counted, shown

_ORIGINS = {
    "trained": "trained on this project's data",
    "saved": "from a saved file",
    "shipped": "shipped with percell",
}
_BASES = {"ions": "ion intensities", "spectra": "spectral counts"}
_LISTED = 8  # studies or comparisons


def print_summary(verb: str, outcome: Outcome, warehouse: Warehouse, *, as_json: bool) -> None:
    if as_json:
        print(json.dumps(asdict(outcome) | {"exit_code": outcome.exit_code}, default=str))
        return
    facts = [counted(len(outcome.loaded), "file") + " read"]
    if verb == "Built":
        facts.append(counted(len(outcome.samples_counted), "sample") + " counted")
    if verb == "Tested":
        facts = [] if outcome.failed_tests else ["every data test passed"]
    if outcome.failed_tests:
        facts.append(counted(len(outcome.failed_tests), "data test") + " failed")
    if outcome.errors:
        facts.append(counted(len(outcome.errors), "error"))
    print(f"{verb} {outcome.database}: {', '.join(facts)}")
    if verb == "Built":
        with suppress(BusyError):  # the next job has the file already
            status = warehouse.status()
            print_items([*describe(status), *(f"Published {path}" for path in outcome.published)])
            print(
                f'Try: percell query --db {_quoted(str(outcome.database))} "{_next_query(status)}"'
            )
    failed = [f"data test failed: {name} ({n} rows)" for name, n in outcome.failed_tests.items()]
    print_attention([*outcome.warnings, *(f"error: {text}" for text in outcome.errors + failed)])


def describe(status: Status) -> list[str]:
    lines = [f"{counted(status.n_proteins, 'protein')} in {counted(status.n_samples, 'sample')}"]
    apex = [note["message"] for note in status.notes if note["subject"] == "apex_scale"]
    if (model := status.model) and (apex or not status.n_samples):  # intensities do not use it
        lines.append(
            f"Detectability: {model['recipe']}, {_ORIGINS[model['origin']]};"
            f" AUC {model['auc']:.3f} and F-measure {model['f_measure']:.2f} in cross-validation"
        )
    studies = [_study(study) for study in status.studies] if status.n_samples > 1 else []
    changes = [_changes(comparison) for comparison in status.comparisons]
    return lines + apex + _first(studies, "studies") + _first(changes, "comparisons")


def print_attention(messages: Iterable[str]) -> None:
    if distinct := list(dict.fromkeys(messages)):
        print("\nNeeds attention:")
        print_items(distinct, "- ")


def print_items(items: Iterable[str], bullet: str = "  ") -> None:
    """A line each, which on a terminal is wrapped between words."""
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
    indent = " " * (2 if bullet.strip() else 4)
    wrapper = textwrap.TextWrapper(
        width, bullet, indent, break_long_words=False, break_on_hyphens=False
    )
    for item in items:
        print(wrapper.fill(shown(item.replace("\n", " "))))


def _study(study: Row) -> str:
    basis = _BASES.get(study["basis"], "protein intensities")
    return (
        f"Study {study['study']}: {counted(study['n_groups'], 'protein group')} over"
        f" {counted(study['n_samples'], 'sample')}, by {basis}"
    )


def _changes(found: Row) -> str:
    if not found["n_tested"]:
        gave = "fold changes, but no tests" if found["n_estimated"] else "no estimates"
        return f"{found['comparison']}: {gave}"
    calls = f"{found['n_up']:,} up and {found['n_down']:,} down"
    if found["is_undirected"]:
        calls = f"{found['n_up']:,} differ"
    tested = counted(found["n_tested"], "protein")
    said = f"{found['comparison']}: {calls} at q < {FDR}, of {tested} tested"
    if (share := found.get("share_explained")) is not None:
        said += f"; mRNA explains {share:.0%} of the changes' variance, as a lower bound"
    return said


def _first(lines: list[str], plural: str) -> list[str]:
    return lines if len(lines) == _LISTED + 1 else first_of(lines, _LISTED, plural)


def _next_query(status: Status) -> str:
    if any(found["n_estimated"] for found in status.comparisons):
        is_tested = any(found["n_tested"] for found in status.comparisons)
        return (
            "select comparison, name, log2_fold_change, q_value from marts.protein_changes"
            f" order by {'p_value' if is_tested else 'abs(log2_fold_change) desc'} limit 10"
        )
    has_fasta = any(source["kind"] == "proteome" for source in status.sources)
    if status.n_proteins and not has_fasta:
        return (
            "select sample_id, name, quantity, amount from marts.protein_quantities"
            " order by quantity desc limit 10"
        )
    if status.n_proteins:
        return (
            "select sample_id, protein_id, name, amount, amount_unit from marts.protein_abundance"
            " order by amount desc limit 10"
        )
    if has_fasta:
        return "from marts.protein_detectability limit 10"
    return "from marts.model_performance"


def _quoted(argument: str) -> str:
    return shlex.quote(argument) if os.name == "posix" else subprocess.list2cmdline([argument])
