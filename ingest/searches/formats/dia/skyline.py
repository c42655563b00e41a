"""Skyline's reports, by precursor or transition, and with the replicates pivoted.

The user picks their columns. A report that has those of MSstats is read as that format.
"""

from percell.ingest.searches.formats import msstats
from percell.ingest.searches.formats.declared import Layout, having, run_columns
from percell.ingest.searches.formats.dia.openswath import take_proteins
from percell.ingest.searches.plans import Plan
from percell.ingest.tables.preview import Header

_FORMS = (
    *("Modified Sequence", "Peptide Modified Sequence", "Modified Sequence Unimod Ids"),
    *("Peptide Modified Sequence Unimod Ids", "Peptide Modified Sequence Monoisotopic Masses"),
)
_PEPTIDES = ("Peptide Sequence", *_FORMS, "Peptide")
_REPLICATES = ("Replicate Name", "Replicate")
_RUNS = ("File Name", *_REPLICATES)
_TOTALS = ("Total Area Fragment", "Total Area", "Total Area MS1")
_LIGHT_TOTALS = tuple(f"light {total}" for total in _TOTALS)
_TRANSITIONS = ("Fragment Ion", "Product Charge", "Product Mz", "Transition")
_Q_VALUES = ("Detection Q Value", "annotation_QValue")
# Of 13C and 15N in lysine, arginine, leucine, valine, phenylalanine and alanine, and of 13C alone.
_LABEL_MASSES = (8.0142, 10.0083, 7.0172, 6.0138, 10.0272, 4.0071, 6.0201)
_SUMMARIES = "(?!(?:Mean|Stdev|Cv|Min|Max|Range) Total)"
_UNJUDGED = (
    "Skyline integrates a peak in every run, found or not, and no q-value tells them apart here."
    " To apply an FDR, export Detection Q Value."
)


def _report(plan: Plan) -> None:
    _precursor(plan)
    plan.take_run(_RUNS, *_REPLICATES)
    plan.take(retention_time=("Best Retention Time", "Peptide Retention Time"))
    totals = (*_TOTALS, *_LIGHT_TOTALS)
    plan.take(intensity=(*plan.filled(*totals), *totals))
    plan.merge = "repeated"  # each transition repeats its precursor's total
    if "intensity" not in plan.fields and plan.has("Area"):
        _transitions(plan)
    elif "intensity" not in plan.fields:
        plan.take(intensity="Normalized Area")  # the peptide's, at all charges
        plan.fields.pop("charge", None)
    plan.take(q_value=_Q_VALUES)
    if plan.filled(*_Q_VALUES):
        plan.exclude("not identified in the run", f"{plan.fields['q_value']} is null")
    else:
        plan.is_filtered = True
        plan.notes.append(_UNJUDGED)
    if plan.sample("BioReplicate"):
        msstats.state_design(plan)
    else:
        plan.state(condition=plan.name("Condition"))
        plan.state_attributes()


def _transitions(plan: Plan) -> None:
    plan.take(intensity="Area")
    is_left_out = f"lower({plan.text('Quantitative')}) = 'false'"
    plan.fields["intensity"] = f"if({is_left_out}, null, {plan.fields['intensity']})"
    plan.merge = "sum"
    if plan.has(*_TRANSITIONS):
        plan.fragment = f"({', '.join(map(plan.text, _TRANSITIONS))})"


def _pivot(plan: Plan) -> None:
    _precursor(plan)
    has_labels = plan.has("* heavy Total Area*")
    totals = _LIGHT_TOTALS if has_labels else (*_TOTALS, "Normalized Area")
    found = [run_columns(plan, f"{_SUMMARIES}(.+) {total}") for total in totals]
    headers = plan.table.headers
    filled = [runs for runs in found if any(plan.filled(headers[c]) for c in runs.values())]
    plan.spread({}, next(filter(None, filled + found), {}))
    plan.is_filtered = True
    if not (plan.runs and plan.runs.verdicts):
        plan.notes.append(_UNJUDGED)


def _precursor(plan: Plan) -> None:
    plan.take(peptide=_PEPTIDES, modified_peptide=_FORMS, charge="Precursor Charge")
    in_decoy_list = f"{plan.text('Protein Name', 'Protein')} = 'Decoys'"
    plan.fields["is_decoy"] = f"({plan.flag('Is Decoy')} or {in_decoy_list})"
    take_proteins(plan, "Protein Name", "Protein", "Protein Accession")
    plan.exclude("heavy label", f"lower({plan.text('Isotope Label Type')}) not in ('light', 'l')")
    if (
        plan.has("Precursor Mz")
        and plan.has("Precursor Charge")
        and not plan.has("Isotope Label Type")
    ):
        plan.exclude("heavy label", _has_light_twin(plan))
    plan.remarks.append(
        "Skyline's report has no spectral counts: APEX, emPAI, NSAF and Z-scores are NULL, and"
        " Top3 and iBAQ apply."
    )


def _has_light_twin(plan: Plan) -> str:
    """Whether another precursor of the peptide is lighter by just what heavy residues add."""
    mz, charge = plan.order("Precursor Mz"), plan.order("Precursor Charge")
    twins = f"list(distinct {mz}) over (partition by {plan.text(*_PEPTIDES)}, {charge})"
    shifts = sorted({round(a + b, 4) for a in _LABEL_MASSES for b in (0, *_LABEL_MASSES)})
    fits = f"list_min(list_transform({shifts}, lambda s: abs(({mz} - m) * {charge} - s))) < 0.012"
    return f"list_bool_or(list_transform({twins}, lambda m: {fits}))"


def _is_report(header: Header) -> bool:
    is_msstats = any(having(*zip(form.signature))(header) for form in msstats.LAYOUTS)
    return having(_PEPTIDES, _RUNS)(header) and not is_msstats


def _is_of_transitions(header: Header) -> bool:
    return _is_report(header) and having((*_TRANSITIONS, "Replicate Name"))(header)


LAYOUTS = (
    *(Layout("report", (t,), _report, _is_report) for t in (*_TOTALS, *_LIGHT_TOTALS)),
    Layout("report", ("Area",), _report, _is_of_transitions),
    Layout("report", ("Normalized Area",), _report, _is_report),
    *(
        Layout("pivot", (f"* {area}",), _pivot, having(_PEPTIDES, without=(*_RUNS, "Avg. Area")))
        for area in ("Total Area*", "Normalized Area")
    ),
    Layout(
        "proteins",
        ("*Protein Abundance",),
        "Skyline's Protein Abundance depends on the document's settings; export Total Area"
        " with the peptides",
        having(("Protein", "Protein Name"), ("Replicate Name",)),
    ),
)
