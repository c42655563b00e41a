"""The long table that many tools write for MSstats: a row for each feature and run."""

from percell.ingest.searches.formats.declared import Layout
from percell.ingest.searches.formats.labelled.msstats import take_channels
from percell.ingest.searches.plans import Plan

_PEPTIDES = ("PeptideSequence", "PeptideModifiedSequence")


def _features(plan: Plan) -> None:
    plan.is_filtered = True
    plan.is_labelled = plan.has("Channel", "Channel *")
    plan.take(peptide=_PEPTIDES, charge=("PrecursorCharge", "Charge"), protein="ProteinName")
    # OpenMS numbers its runs, and names their files in Reference.
    runs = ("Reference", "Run", "FileName") if _names_files(plan) else ("Run", "FileName")
    plan.take_run(runs, *(() if plan.is_labelled else ("Condition", "BioReplicate", "Fraction")))
    plan.take(intensity=("Intensity", "Area"), modified_peptide="PeptideModifiedSequence")
    plan.take(q_value=("DetectionQValue", "annotation_QValue"))  # Skyline's
    plan.exclude("heavy label", f"upper({plan.text('IsotopeLabelType')}) in ('H', 'HEAVY')")
    if plan.is_labelled:
        take_channels(plan)
    else:
        plan.exclude("no intensity", f"coalesce({plan.fields['intensity']}, 0) = 0")
        state_design(plan)
    if set(plan.sample("FragmentIon")) - {"NA"}:
        plan.merge = "sum"
        plan.fragment = f"({plan.text('FragmentIon')}, {plan.text('ProductCharge')})"
    plan.remarks.append(
        "An MSstats table has no spectral counts: APEX, emPAI, NSAF and Z-scores are NULL, and"
        " Top3 and iBAQ apply."
    )


def state_design(plan: Plan) -> None:
    """To MSstats, the runs of one replicate are injections, unless their fractions differ."""
    condition, replicate = plan.name("Condition"), plan.name("BioReplicate")
    plan.state(
        condition=condition,
        sample=f"coalesce({condition} || '_', '') || {replicate}",
        fraction=plan.text("Fraction") if plan.has("Fraction") else "'1'",
    )
    plan.state_attributes()


def _names_files(plan: Plan) -> bool:
    return any("." in name for name in plan.sample("Reference")) and not plan.is_labelled


LAYOUTS = tuple(
    Layout("features", ("ProteinName", peptide, run, intensity), _features)
    for peptide in _PEPTIDES
    for run, intensity in (("Run", "Intensity"), ("FileName", "Area"))
)
