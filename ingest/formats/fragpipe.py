"""FragPipe's psm, ion, peptide and protein tables, of one experiment or combined."""

import re

from percell.ingest.formats.declared import Layout, run_columns
from percell.ingest.plans import Plan

_CHANNEL = re.compile(r"(?i)quan.usage|.*\b(light|heavy).intensity|.*[ _]1[23]\d[nc]")


def _psm(plan: Plan) -> None:
    _peptide_columns(plan)
    plan.take(spectrum="Spectrum", retention_time="Retention", intensity="Intensity")
    plan.count_spectra()
    plan.fields["run"] = rf"regexp_replace({plan.fields['spectrum']}, '\.\d+\.\d+\.\d+$', '')"


def _peptide(plan: Plan) -> None:
    _peptide_columns(plan)
    plan.take(spectral_count="Spectral Count", intensity="Intensity")


def _combined_peptide(plan: Plan) -> None:
    _peptide_columns(plan)
    _spread(plan)


def _protein(plan: Plan) -> None:
    _protein_columns(plan)
    plan.take(
        spectral_count=("Razor Spectral Count", "Total Spectral Count"),
        intensity=("Razor Intensity", "Total Intensity"),
    )


def _combined_protein(plan: Plan) -> None:
    _protein_columns(plan)
    _spread(plan)


def _peptide_columns(plan: Plan) -> None:
    _common(plan, others="Mapped Proteins")
    plan.take(
        peptide=("Peptide", "Peptide Sequence", "Sequence"),
        modified_peptide=("Modified Peptide", "Modified Sequence"),
        charge="Charge",
        probability=("Probability", "PeptideProphet Probability"),
    )


def _protein_columns(plan: Plan) -> None:
    _common(plan, others="Indistinguishable Proteins")
    plan.take(protein_probability="Protein Probability")


def _common(plan: Plan, others: str) -> None:
    plan.is_filtered, plan.separators = True, ","
    plan.is_labelled = any(map(_CHANNEL.fullmatch, plan.table.headers))
    plan.take(protein="Protein", decoy="Is Decoy")
    plan.fields["is_contaminant"] = plan.flag("Is Contaminant")
    plan.fields["protein"] = (
        f"nullif(concat_ws(',', {plan.text('Protein')}, {plan.text(others)}), '')"
    )


def _spread(plan: Plan) -> None:
    """Take each experiment's plain or razor column, not its unique, total or MaxLFQ one."""
    chosen = []
    for measure in ("Spectral Count", "Intensity"):
        columns = run_columns(plan, f"(.+) Razor {measure}")
        columns = columns or run_columns(plan, f"(.+) {measure}")
        other = r"(?i)combined|.*[ .](unique|total|maxlfq|razor)"
        chosen.append({run: c for run, c in columns.items() if not re.fullmatch(other, run)})
    counts, intensities = chosen
    plan.spread(counts, intensities)


LAYOUTS = (
    Layout("psm", ("Spectrum", "Peptide", "Charge", "Protein", "Assigned Modifications"), _psm),
    Layout("ion", ("Peptide Sequence", "Charge", "Protein", "Spectral Count"), _peptide),
    Layout("peptide", ("Peptide", "Charges", "Protein", "Spectral Count"), _peptide),
    Layout(
        "combined_ion",
        ("Peptide Sequence", "Charge", "Protein", "* Spectral Count"),
        _combined_peptide,
    ),
    Layout(
        "combined_peptide", ("Peptide Sequence", "Protein", "* Spectral Count"), _combined_peptide
    ),
    Layout(
        "combined_peptide",
        ("Sequence", "Charge States", "Protein", "* Spectral Count"),
        _combined_peptide,
    ),
    Layout("protein", ("Protein", "Protein Probability", "Total Spectral Count"), _protein),
    Layout(
        "combined_protein",
        ("Protein", "Protein Probability", "* Spectral Count"),
        _combined_protein,
    ),
)
