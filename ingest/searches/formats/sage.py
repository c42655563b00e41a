"""Sage's results, lfq and tmt tables, as TSV or Parquet.

Its `posterior_error` is no plain probability, and its `ms2_intensity` no measure of amount.
"""

from contextlib import nullcontext
from pathlib import Path

from percell.ingest.base.errors import InputError
from percell.ingest.base.reading import Destination, Options, Summary
from percell.ingest.searches.formats.declared import Layout, by_run, having, planned
from percell.ingest.searches.formats.labelled import sage as labelled
from percell.ingest.searches.neighbours import sage_partner as partner
from percell.ingest.searches.plans import Plan
from percell.ingest.searches.tabular import load

_REPORTERS = ("tmt_1", "user_1")
_NO_COUNTS = "Sage's lfq table has intensities only; its results table has the spectral counts."
_NO_SETTINGS = (
    "Only the top rank of each spectrum counts, so chimeric hits may be left out. If the search"
    " was chimeric, put Sage's results.json beside the table."
)


def _results(plan: Plan) -> None:
    plan.take(peptide="peptide", charge="charge", protein="proteins", run="filename")
    plan.take(spectrum="scannr", rank="rank", retention_time="rt", decoy=("label", "is_decoy"))
    plan.take_worst(q_value=("spectrum_q", "spectrum_fdr", "q_value", "peptide_q", "peptide_fdr"))
    plan.take(protein_q_value=("protein_q", "protein_fdr"))
    if q_value := plan.fields.get("protein_q_value"):  # 1 where a shared peptide was not judged
        is_shared = f"contains({plan.fields['protein']}, ';')"
        plan.fields["protein_q_value"] = f"nullif({q_value}, if({is_shared}, 1, -1))"
    plan.take(score=("sage_discriminant_score", "discriminant_score", "hyperscore"))
    plan.count_spectra()
    chimera = plan.table.options.beside.get("chimera")
    if chimera == "yes":
        plan.split_chimeras()
    elif not chimera:
        plan.runner_up_note = _NO_SETTINGS
    labelled.take_listed_reporters(plan)


def _long_lfq(plan: Plan) -> None:
    plan.take(peptide="peptide", charge="charge", protein="proteins", decoy="is_decoy")
    plan.take(q_value="q_value", run="filename", intensity="intensity")
    if "charge" in plan.fields:  # -1 stands for all charge states together
        plan.fields["charge"] = f"nullif({plan.fields['charge']}, -1)"
    plan.remarks.append(_NO_COUNTS)


def _wide_lfq(plan: Plan) -> None:
    _long_lfq(plan)
    first = plan.table.one("spectral_angle") + 1
    plan.spread({}, by_run(plan, dict(list(enumerate(plan.table.headers))[first:])))


def read(path: Path, options: Options, destination: Destination) -> Summary:
    """tmt.tsv has no peptides, so it is read with the results beside it, whichever is named."""
    layout, plan = planned("sage", LAYOUTS, path, options)
    reporters, summary = None, Summary("sage", layout.table)
    if layout.table == "tmt":
        reporters, results = plan.table, partner(path)
        if not results:
            raise InputError(path, "Sage's tmt.tsv has no peptides; put results.sage.tsv beside it")
        _, plan = planned("sage", LAYOUTS, results, options)
    elif layout.table == "results" and not plan.kit and (beside := partner(path)):
        reporters = planned("sage", LAYOUTS, beside, options)[1].table
    with labelled.joining(plan, reporters, destination) if reporters else nullcontext():
        return load(plan, destination, summary)


LAYOUTS = (
    Layout("tmt", ("filename", "scannr", "ion_injection_time"), lambda _: None, having(_REPORTERS)),
    Layout("results", ("peptide", "proteins", "scannr", "hyperscore"), _results),
    Layout("results", ("peptide", "proteins", "spectrum_q"), _results),
    Layout("lfq", ("peptide", "proteins", "q_value", "spectral_angle"), _wide_lfq),
    Layout("lfq", ("stripped_peptide", "proteins", "q_value", "filename", "intensity"), _long_lfq),
)
