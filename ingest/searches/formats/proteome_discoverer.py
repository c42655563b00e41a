"""Proteome Discoverer's exports of PSMs, peptide groups and proteins."""

import re

from percell.ingest.searches.formats.declared import Layout, having, run_columns
from percell.ingest.searches.formats.labelled import proteome_discoverer as labelled
from percell.ingest.searches.plans import Plan

_COUNTS = ("# PSMs", "Number of PSMs", "Σ# PSMs")
_NODES = ("Identifying Node", "Identifying Node Type")
_NO_NODE = (
    "Only the top rank of each spectrum counts, so chimeric hits may be left out. If CHIMERYS"
    " made the search, export the column Identifying Node too."
)
# The headers of a file's or a sample's amounts, the least processed first.
_ABUNDANCES = (
    r"(?:Abundance|Area)[\W_]+(F\d+)(?:[\W_].*)?",
    r"([A-Z]\d+)\W+Area",  # version 1.4
    r"Abundance\W+(?!Ratio)(\w.*)",
    r"Abundances\W+Normalized\W+(F\d+)\b.*",
)
_SCALED = r"Abundances\W+Scaled\W+(F\d+)\b.*"
# Proline's abundance_Sample_1 fits the pattern of `Abundance: F1: Sample`.
_NOT_PROLINE = having(without=("raw_abundance_*", "psm_count_*", "protein_set_id", "master_quant*"))


def _psms(plan: Plan) -> None:
    _peptide(plan)
    plan.take_run(("Spectrum File", "File ID"), "File ID")
    plan.take(spectrum="First Scan", charge="Charge")
    plan.take(rank=("Rank", "Search Engine Rank"), retention_time=("RT [min]", "RT in min"))
    plan.take(intensity=("Precursor Abundance", "Precursor Area", "Area"))
    plan.count_spectra()
    plan.has_feature_areas = plan.has("Precursor Abundance")
    if plan.has(*_NODES):
        plan.split_chimeras(f"{plan.text(*_NODES)} ilike '%chimerys%'")
    elif any("chimerys" in header.lower() for header in plan.table.headers):
        plan.split_chimeras()
    elif not plan.has("Processing Node No"):  # of versions that had no CHIMERYS
        plan.runner_up_note = _NO_NODE
    if plan.has("File ID"):  # F2.5 is the fifth fraction of F2
        part = rf"regexp_extract({plan.text('File ID')}, '^(F\d+)\.(\d+)$', %d)"
        plan.state(sample=f"nullif({part % 1}, '')", fraction=f"nullif({part % 2}, '')")
    plan.exclude("rejected", f"{plan.text('PSM Ambiguity')} = 'Rejected'")
    _confidence(plan, "Percolator q-Value", "q-Value")
    if plan.is_labelled:
        labelled.take_channels_of_psms(plan)


def _peptide_groups(plan: Plan) -> None:
    _peptide(plan)
    _confidence(plan, "Qvality q-value", "q-Value")
    _abundances(plan)


def _proteins(plan: Plan) -> None:
    _common(plan)
    plan.is_filtered = True
    plan.take(protein="Accession", protein_q_value=("Exp. q-value: Combined", "Exp. q-value"))
    if "protein_q_value" not in plan.fields:
        _exclude_unsure(plan, "Protein FDR Confidence: Combined", "Protein FDR Confidence")
    master = f"replace({plan.text('Master')}, ' ', '')"
    if plan.has("Master"):
        plan.exclude("not a master protein", f"coalesce({master}, '') not like '%MasterProtein'")
    _abundances(plan, _SCALED)
    if any("scaled" in header.lower() for header in plan.columns.get("intensity", ())):
        plan.intensity_kind = "scaled"
        plan.notes.append(
            "Its abundances are scaled for each protein, so they give changes, and no amounts."
            " Export the plain or normalised abundances too."
        )
    elif any(re.search("(?i)^(?!abundance).*area", h) for h in plan.columns.get("intensity", ())):
        plan.intensity_kind = "molar"  # the mean of the top three peptides; abundances are sums


def _common(plan: Plan) -> None:
    # An export of several layers has each row's peptides or PSMs below it, indented.
    plan.table.is_nested = any(
        not row[0] and {"Sequence", "Annotated Sequence"} & set(row)
        for row in plan.table.header.sample
    )
    plan.is_labelled = labelled.is_labelled(plan.table.headers)
    plan.fields["is_contaminant"] = plan.flag("Contaminant")


def _peptide(plan: Plan) -> None:
    _common(plan)
    plan.take(peptide=("Sequence", "Annotated Sequence"))
    plan.take(
        protein=("Protein Accessions", "Master Protein Accessions", "Protein Group Accessions")
    )
    # Lower case only says that a residue is modified; the column of modifications says how.
    written = plan.fields["peptide"] = f"upper({plan.fields['peptide']})"
    bare = rf"regexp_replace({written}, '^[^.]*\.|\.[^.]*$', '', 'g')"
    plan.fields["modified_peptide"] = f"{bare} || '[' || {plan.text('Modifications')} || ']'"


def _confidence(plan: Plan, *q_values: str) -> None:
    plan.take(q_value=q_values)
    if "q_value" not in plan.fields:
        plan.is_filtered = True
        _exclude_unsure(plan, "Confidence", "Confidence Level")


def _exclude_unsure(plan: Plan, *levels: str) -> None:
    plan.exclude("low or medium confidence", f"{plan.text(*levels)} in ('Low', 'Medium')")


def _abundances(plan: Plan, *last: str) -> None:
    """`# PSMs` is one count for all files, so it serves only where they are not told apart."""
    plan.take(spectral_count=_COUNTS, intensity="Area")
    if plan.is_labelled:
        labelled.take_channels(plan)
        return
    found = (run_columns(plan, pattern) for pattern in (*_ABUNDANCES, *last))
    columns: dict[str, int] = next(filter(None, found), {})
    if counts := run_columns(plan, r"(?:#|X\.) PSMs? ([A-Z]\d+)"):
        plan.spread(counts, columns)
    elif len(columns) == 1:
        plan.assign("intensity", *columns.values())
    elif columns:
        plan.spread({}, columns)
        plan.remarks.append(
            "This export has no spectral counts for single files, so count-based methods are"
            " NULL. The export of PSMs has them."
        )


LAYOUTS = (
    Layout("psms", ("Annotated Sequence", "First Scan"), _psms),
    Layout("psms", ("Sequence", "First Scan", "Spectrum File"), _psms),
    *(
        Layout(table, (*columns, count), fill, _NOT_PROLINE)
        for count in (*_COUNTS, "Abundance*Sample*")
        for table, columns, fill in (
            ("peptide groups", ("Annotated Sequence",), _peptide_groups),
            ("peptide groups", ("Sequence", "Modifications"), _peptide_groups),
            ("proteins", ("Accession", "Description"), _proteins),
            ("proteins", ("Accession", "Master"), _proteins),
            ("proteins", ("Accession", "# AAs"), _proteins),
        )
    ),
    Layout("psms", ("Annotated Sequence", "Charge"), _psms),
    Layout("psms", ("Sequence", "PSM Ambiguity", "Charge"), _psms),
)
