"""DIA-NN's main report, as TSV or Parquet, and its precursor and protein group matrices."""

import re

from percell.ingest.searches.formats.declared import Layout, are_numbers, cut_down, other_columns
from percell.ingest.searches.plans import Plan
from percell.ingest.tables.preview import Header

_ANNOTATION = re.compile(
    r"(?i)(protein.(group|ids|names)|first.protein.description|genes|all.mapped.(proteins|genes)"
    r"|n.(proteotypic.)?sequences|(stripped|modified).sequence|precursor.(charge|id)|proteotypic)?"
)
# A column of a report, or of another tool's table that R has given DIA-NN's dots.
_MEASURE = re.compile(
    r"(?i)^(i?rt|i?im|pep|run|decoy|channel|length|start|end|charge|z)$|^(rt|pg|genes|ms1)\."
    r"|(?<![a-z])(q.?value|c?score|quantity|quality|normali[sz]ed|intensity|abundance|area|m.?z"
    r"|mass|time|count|index|peptides|protein|evidence|probability)(?![a-z])"
)
_PEPTIDES = ("Stripped.Sequence", "Modified.Sequence", "Precursor.Id")
_QUANTITIES = ("Precursor.Quantity", "Precursor.Normalised")
_RUNS = ("Run", "File.Name")
_PROTEIN_QUANTITIES = ("PG.Quantity", "PG.MaxLFQ", "PG.TopN", "PG.Normalised")
# Within the run, over the experiment, and over the first pass of match between runs (else 0).
_Q_VALUES = ("Q.Value", "Global.Q.Value", "Lib.Q.Value")
_PROTEIN_Q_VALUES = ("PG.Q.Value", "Global.PG.Q.Value", "Lib.PG.Q.Value")
# DIA-NN's manual advises 1% over all runs. The SQL waives this if the project sets a threshold.
_ABOVE_ADVICE = "protein above 1% FDR over all runs"
_QUANTUMS = (
    "These quantities come from QuantUMS, which is tuned for ratios between runs. For Top3 and"
    " iBAQ, DIA-NN's manual advises its legacy (direct) quantification."
)


def _report(plan: Plan) -> None:
    _precursor(plan)
    _long(plan)
    plan.take(retention_time="RT", decoy="Decoy", intensity=_QUANTITIES)
    plan.take_worst(q_value=_Q_VALUES)
    plan.is_filtered = "q_value" not in plan.fields
    plan.is_labelled = len(set(plan.sample("Channel"))) > 1


def _protein_report(plan: Plan) -> None:
    """A report cut down to its columns of proteins, which every precursor's row repeats."""
    plan.mark_dia()
    _long(plan)
    plan.take(protein="Protein.Group", intensity=_PROTEIN_QUANTITIES)
    plan.is_filtered, plan.merge, plan.intensity_kind = True, "repeated", "molar"


def _long(plan: Plan) -> None:
    plan.take_run(_RUNS, "File.Name")
    plan.take_worst(protein_q_value=_PROTEIN_Q_VALUES[1:])
    if over_all_runs := plan.fields.get("protein_q_value"):
        plan.exclude(_ABOVE_ADVICE, f"{over_all_runs} > 0.01")
    plan.take_worst(protein_q_value=_PROTEIN_Q_VALUES)
    if any(re.search("[1-9]", cell) for cell in plan.sample("Empirical.Quality")):
        plan.notes.append(_QUANTUMS)


def _precursor_matrix(plan: Plan) -> None:
    _precursor(plan)
    _spread(plan)


def _protein_matrix(plan: Plan) -> None:
    plan.mark_dia()
    plan.take(protein="Protein.Group")
    plan.intensity_kind = "molar"  # MaxLFQ, at the level of the top precursors
    _spread(plan)


def _precursor(plan: Plan) -> None:
    plan.mark_dia()
    plan.lists_once = True
    plan.take(peptide=_PEPTIDES, modified_peptide="Modified.Sequence")
    plan.take(charge="Precursor.Charge", protein=("Protein.Group", "Protein.Ids"))


def _spread(plan: Plan) -> None:
    plan.is_filtered = True
    plan.spread({}, other_columns(plan, _ANNOTATION))


def _is_cut_matrix(header: Header) -> bool:
    """Besides DIA-NN's own headers, spelled its way, there are only runs."""
    runs = [place for place, name in enumerate(header.names) if not _ANNOTATION.fullmatch(name)]
    return (
        bool({*_PEPTIDES, "Protein.Group"} & set(header.names))
        and len(runs) > 1
        and not any(_MEASURE.search(header.names[place]) for place in runs)
        and are_numbers(header, runs)
    )


LAYOUTS = (
    *(Layout("report", (p, quantity), _report) for p in _PEPTIDES for quantity in _QUANTITIES),
    Layout(
        "library",
        ("Stripped.Sequence", "Product.Mz", "Relative.Intensity"),
        "this is a spectral library; give DIA-NN's main report",
    ),
    *(
        Layout("proteins", (run, "Protein.Group", quantity), _protein_report)
        for run in _RUNS
        for quantity in _PROTEIN_QUANTITIES
    ),
    Layout("pr_matrix", ("Protein.Group", "Stripped.Sequence", "Precursor.Id"), _precursor_matrix),
    *cut_down(*(Layout("pr_matrix", (p,), _precursor_matrix, _is_cut_matrix) for p in _PEPTIDES)),
    Layout("pg_matrix", ("Protein.Group", "Protein.Names", "Genes"), _protein_matrix),
    Layout("pg_matrix", ("Protein.Group", "First.Protein.Description"), _protein_matrix),
    *cut_down(Layout("pg_matrix", ("Protein.Group",), _protein_matrix, _is_cut_matrix)),
)
