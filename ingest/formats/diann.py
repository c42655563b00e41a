"""DIA-NN's main report, as TSV or Parquet, and its precursor and protein group matrices."""

import re

from percell.ingest.formats.declared import Layout, by_run
from percell.ingest.plans import Plan

_ANNOTATION = re.compile(
    r"(?i)(protein|precursor|first|n|stripped|modified)\..*|genes|proteotypic|"
)


def _report(plan: Plan) -> None:
    _precursor(plan)
    plan.take(run=("Run", "File.Name"), retention_time="RT", decoy="Decoy", q_value="Q.Value")
    plan.take(intensity=("Precursor.Quantity", "Precursor.Normalised"))
    plan.take(protein_q_value="PG.Q.Value")
    forms = plan.sample("Modified.Sequence")
    plan.is_labelled = len(set(plan.sample("Channel"))) > 1 or any(
        re.search(r"\((SILAC|mTRAQ|Dimethyl)", form) for form in forms
    )


def _precursor_matrix(plan: Plan) -> None:
    _precursor(plan)
    _spread(plan)


def _protein_matrix(plan: Plan) -> None:
    plan.mark_dia()
    plan.take(protein="Protein.Group")
    _spread(plan)


def _precursor(plan: Plan) -> None:
    plan.mark_dia()
    plan.take(peptide="Stripped.Sequence", modified_peptide="Modified.Sequence")
    plan.take(charge="Precursor.Charge", protein=("Protein.Group", "Protein.Ids"))


def _spread(plan: Plan) -> None:
    plan.is_filtered = True
    headers = enumerate(plan.table.headers)
    plan.spread({}, by_run(plan, {i: h for i, h in headers if not _ANNOTATION.fullmatch(h)}))


LAYOUTS = (
    Layout("report", ("Stripped.Sequence", "Q.Value", "Precursor.Quantity"), _report),
    Layout("report", ("Stripped.Sequence", "Q.Value", "Precursor.Normalised"), _report),
    Layout(
        "library",
        ("Stripped.Sequence", "Product.Mz", "Relative.Intensity"),
        "this is a spectral library; give DIA-NN's main report",
    ),
    Layout("pr_matrix", ("Protein.Group", "Stripped.Sequence", "Precursor.Id"), _precursor_matrix),
    Layout("pg_matrix", ("Protein.Group", "Protein.Names", "Genes"), _protein_matrix),
)
