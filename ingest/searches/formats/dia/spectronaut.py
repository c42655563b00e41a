"""Spectronaut's reports: long ones, by fragment, precursor or protein, and pivot reports."""

from percell.ingest.searches.formats.declared import Layout, run_columns
from percell.ingest.searches.plans import Plan

# Only the first tells a heavy precursor from its light twin.
_FORMS = ("FG.LabeledSequence", "EG.ModifiedSequence", "EG.ModifiedPeptide", "EG.PrecursorId")
_PEPTIDES = ("PEP.StrippedSequence", "EG.StrippedSequence", *_FORMS, "PEP.GroupingKey")
_PROTEINS = ("PG.ProteinAccessions", "PG.ProteinGroups", "PG.UniProtIds")
_RUNS = ("R.FileName", "R.Raw File Name", "R.Label")
_QUANTITIES = (
    *("FG.Quantity", "EG.TotalQuantity (Settings)", "FG.MS2Quantity", "FG.MS1Quantity"),
    *("FG.MS2RawQuantity", "FG.MS1RawQuantity"),
)
_FRAGMENT_AREAS = ("F.PeakArea", "F.NormalizedPeakArea")


def _long(plan: Plan) -> None:
    if not plan.has(*_QUANTITIES, *_FRAGMENT_AREAS, "PEP.Quantity"):
        _long_proteins(plan)
        return
    _peptide(plan)
    _runs(plan)
    plan.take(retention_time="EG.ApexRT", decoy="EG.IsDecoy")
    plan.take(q_value="EG.Qvalue", intensity=_QUANTITIES)
    plan.exclude("imputed", plan.flag("EG.IsImputed"))
    plan.is_filtered = "q_value" not in plan.fields
    if not plan.is_filtered:
        plan.exclude("not identified in the run", f"{plan.fields['q_value']} is null")
    plan.take_worst(q_value=("EG.Qvalue", "EG.GlobalPrecursorQvalue"))
    plan.merge = "repeated"  # each fragment repeats its precursor's quantity
    if "intensity" in plan.fields:
        return
    if plan.has(*_FRAGMENT_AREAS):
        plan.take(intensity=_FRAGMENT_AREAS)
        is_left_out = plan.flag("F.ExcludedFromQuantification")
        plan.fields["intensity"] = f"if({is_left_out}, null, {plan.fields['intensity']})"
        plan.merge = "sum"
    else:
        plan.take(peptide="PEP.StrippedSequence", intensity="PEP.Quantity")
        for field in ("charge", "modified_peptide"):
            plan.fields.pop(field, None)


def _long_proteins(plan: Plan) -> None:
    if not (plan.has("PG.Quantity") and plan.has(*_PROTEINS)):
        raise plan.table.error("the report has no quantity; export it with FG.Quantity")
    _common(plan)
    _runs(plan)
    plan.take(intensity="PG.Quantity")
    plan.is_filtered, plan.merge = True, "repeated"


def _runs(plan: Plan) -> None:
    plan.take_run(_RUNS, "R.Condition", "R.Replicate", "R.Fraction")
    condition = f"nullif({plan.name('R.Condition')}, 'Not Defined')"
    fraction = f"nullif({plan.text('R.Fraction')}, 'Not Defined')"
    sample = f"{condition} || '_' || {plan.text('R.Replicate')}"
    plan.state(condition=condition, fraction=fraction)
    plan.state(sample=f"case when {fraction} is not null then {sample} end")
    plan.state_attributes()


def _pivot(plan: Plan) -> None:
    _peptide(plan)
    _spread(plan, "EG.TotalQuantity.*", "PEP.Quantity")


def _pivot_proteins(plan: Plan) -> None:
    _common(plan)
    _spread(plan, "PG.Quantity")


def _common(plan: Plan) -> None:
    plan.mark_dia()
    plan.take(protein=_PROTEINS, protein_q_value=("PG.Qvalue", "*.PG.Qvalue"))  # experiment-wide
    plan.intensity_kind = "molar"  # PG.Quantity is the mean of the top three peptides, or MaxLFQ


def _peptide(plan: Plan) -> None:
    _common(plan)
    plan.take(peptide=_PEPTIDES)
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
    *(Layout("report", (run, peptide), _long) for run in _RUNS for peptide in _PEPTIDES),
    *(Layout("proteins", (run, "PG.Quantity"), _long_proteins) for run in _RUNS),
    *(
        Layout("pivot", (peptide, quantity), _pivot)
        for peptide in _PEPTIDES
        for quantity in ("*.EG.TotalQuantity*", "*.PEP.Quantity")
    ),
    *(Layout("protein pivot", (name, "*.PG.Quantity"), _pivot_proteins) for name in _PROTEINS),
)
