"""Proteome Discoverer's exports of PSMs, peptide groups and proteins."""

import re

from percell.ingest.formats.declared import Layout, run_columns
from percell.ingest.plans import Plan

_CHANNEL = re.compile(
    r"(?i)(abundances?\W+(f\d+\W+)?)?(1(1[3-9]|2[16-9]|3[0-5])_?[nc]?|heavy|light)\b.*"
    r"|(average.)?reporter.s.n|quan.channel"
)


def _psms(plan: Plan) -> None:
    _peptide(plan)
    plan.take(run=("Spectrum File", "File ID"), spectrum="First Scan", charge="Charge")
    plan.take(rank=("Rank", "Search Engine Rank"), retention_time=("RT [min]", "RT in min"))
    plan.take(intensity=("Precursor Abundance", "Precursor Area", "Area"))
    plan.count_spectra()
    plan.exclude("rejected", f"{plan.text('PSM Ambiguity')} = 'Rejected'")
    _confidence(plan, "Percolator q-Value", "q-Value")


def _peptide_groups(plan: Plan) -> None:
    _peptide(plan)
    _confidence(plan, "Qvality q-value", "q-Value")
    _abundances(plan)


def _proteins(plan: Plan) -> None:
    _common(plan)
    plan.is_filtered = True
    plan.take(protein="Accession", protein_q_value=("Exp. q-value: Combined", "Exp. q-value"))
    master = f"replace({plan.text('Master')}, ' ', '')"
    if plan.has("Master"):
        plan.exclude("not a master protein", f"coalesce({master}, '') not like '%MasterProtein'")
    _abundances(plan)


def _common(plan: Plan) -> None:
    plan.is_labelled = any(map(_CHANNEL.fullmatch, plan.table.headers))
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
        level = plan.text("Confidence", "Confidence Level")
        plan.exclude("low or medium confidence", f"{level} in ('Low', 'Medium')")


def _abundances(plan: Plan) -> None:
    """`# PSMs` is one count for all files, so it serves only where they are not told apart."""
    plan.take(spectral_count=("# PSMs", "Number of PSMs"))
    columns = run_columns(plan, r"Abundance\W+(F\d+)\b.*") or run_columns(
        plan, r"Abundance\W+(?!Ratio)(\w.*)"
    )
    if len(columns) == 1:
        plan.assign("intensity", *columns.values())
    elif columns and not plan.is_labelled:
        plan.spread({}, columns)
        plan.notes.append(
            "This export has no spectral counts for single files, so count-based methods are"
            " NULL. The export of PSMs has them."
        )


LAYOUTS = (
    Layout("psms", ("Annotated Sequence", "First Scan"), _psms),
    Layout("psms", ("Sequence", "First Scan", "Spectrum File"), _psms),
    *(
        Layout(table, (*columns, count), fill)
        for count in ("# PSMs", "Number of PSMs")
        for table, columns, fill in (
            ("peptide groups", ("Annotated Sequence",), _peptide_groups),
            ("peptide groups", ("Sequence", "Modifications"), _peptide_groups),
            ("proteins", ("Accession", "Description"), _proteins),
        )
    ),
)
