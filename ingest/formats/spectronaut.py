"""Spectronaut's reports: long ones, by fragment, precursor or protein, and pivot reports."""

from percell.ingest.formats.declared import Layout, run_columns
from percell.ingest.plans import Plan

_FORMS = ("EG.ModifiedSequence", "EG.ModifiedPeptide", "EG.PrecursorId", "FG.LabeledSequence")
_QUANTITIES = ("FG.Quantity", "EG.TotalQuantity (Settings)", "FG.MS2Quantity", "FG.MS1Quantity")


def _long(plan: Plan) -> None:
    _peptide(plan)
    plan.take(run=("R.FileName", "R.Raw File Name"), retention_time="EG.ApexRT")
    plan.take(q_value="EG.Qvalue", decoy="EG.IsDecoy", intensity=_QUANTITIES)
    plan.take(protein_q_value="PG.Qvalue")
    plan.exclude("imputed", plan.flag("EG.IsImputed"))
    plan.is_filtered = "q_value" not in plan.fields
    plan.merge = "max"  # each fragment repeats its precursor's quantity
    if "intensity" in plan.fields:
        return
    if plan.has("F.PeakArea"):
        plan.take(intensity="F.PeakArea")
        is_left_out = plan.flag("F.ExcludedFromQuantification")
        plan.fields["intensity"] = f"if({is_left_out}, null, {plan.fields['intensity']})"
        plan.merge = "sum"
    elif plan.has("PEP.Quantity"):
        plan.take(peptide="PEP.StrippedSequence", intensity="PEP.Quantity")
        for field in ("charge", "modified_peptide"):
            plan.fields.pop(field, None)
    else:
        raise plan.table.error("the report has no quantity; export it with FG.Quantity")


def _long_proteins(plan: Plan) -> None:
    _common(plan)
    plan.take(run="R.FileName", intensity="PG.Quantity", protein_q_value="PG.Qvalue")
    plan.is_filtered, plan.merge = True, "max"


def _pivot(plan: Plan) -> None:
    _peptide(plan)
    _spread(plan, "EG.TotalQuantity.*", "PEP.Quantity")


def _pivot_proteins(plan: Plan) -> None:
    _common(plan)
    _spread(plan, "PG.Quantity")


def _common(plan: Plan) -> None:
    plan.mark_dia()
    plan.take(protein=("PG.ProteinAccessions", "PG.ProteinGroups"))


def _peptide(plan: Plan) -> None:
    _common(plan)
    plan.take(peptide=("PEP.StrippedSequence", "EG.StrippedSequence", *_FORMS))
    plan.take(modified_peptide=_FORMS, charge="FG.Charge")
    if "charge" not in plan.fields and plan.has("EG.PrecursorId"):
        plan.fields["charge"] = (
            f"try_cast(split_part({plan.text('EG.PrecursorId')}, '.', -1) as int)"
        )
    plan.is_labelled = any(flow in ("LABEL", "SPIKE_IN") for flow in plan.sample("EG.Workflow"))


def _spread(plan: Plan, *quantities: str) -> None:
    plan.is_filtered = True
    found = (run_columns(plan, rf"(?:X?\W\d+\W )?(.+)\.{quantity}") for quantity in quantities)
    plan.spread({}, next(filter(None, found), {}))


LAYOUTS = (
    *(Layout("report", ("R.FileName", n), _long) for n in ("PEP.StrippedSequence", *_FORMS)),
    Layout("proteins", ("R.FileName", "PG.Protein*", "PG.Quantity"), _long_proteins),
    Layout("pivot", ("EG.PrecursorId", "*.EG.TotalQuantity*"), _pivot),
    Layout("pivot", ("PEP.StrippedSequence", "*.PEP.Quantity"), _pivot),
    Layout("protein pivot", ("PG.Protein*", "*.PG.Quantity"), _pivot_proteins),
)
