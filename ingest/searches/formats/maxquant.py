"""MaxQuant's evidence, msms, peptides and proteinGroups tables."""

import re

from percell.ingest.searches.formats.declared import (
    RUN_HEADERS,
    Layout,
    cut_down,
    having,
    run_columns,
)
from percell.ingest.searches.formats.labelled.maxquant import take_channels
from percell.ingest.searches.plans import Plan

_INSTEAD = "give evidence.txt, or the whole folder"
_NO_COUNTS = "The table has no spectral counts by experiment; evidence.txt has."
_NOT_LFQ = (
    "Its summed intensities give the amounts, quantities and changes. Its LFQ intensities have more"
    " missing values, and are not used; to use them, set `columns` with"
    ' intensity = "LFQ intensity *".'
)
_LABELS = re.compile(r"(?i)reporter.intensity.*|ratio.[hm].l|labeling.state")
# LFQ intensities are rescaled to the summed intensity (Cox et al. 2014).
_QUANTITIES = {
    "Intensity (.+)": None,
    "LFQ intensity (.+)": "mass",
    "iBAQ (?!peptides$)(.+)": "molar",
    "Top3 (.+)": "molar",
}
# What marks a table that was cut down as MaxQuant's, and what marks it as another tool's.
_SIGNS = (
    *("MS/MS count*", "LFQ intensity *", "Reverse", "Potential contaminant", "Proteins"),
    *("Leading razor protein", "Unique (Groups)", "Identification type *", "Experiment *"),
)
_FOREIGN = (
    *("Annotated Sequence", "Spectrum File", "First Scan", "*PSMs", "PSM Ambiguity", "Confidence"),
    *("Base Sequence", "Charge States", "peptidoform", "m_score", "mod_sites"),
)
_MEASURES = ("Intensity*", "LFQ intensity *", "MS/MS count*")
_PROTEIN_MEASURES = (*_MEASURES, "iBAQ*", "Top3*")


def _evidence(plan: Plan) -> None:
    _identified(plan)
    plan.take(spectral_count="MS/MS count", intensity="Intensity")
    take_channels(plan)
    plan.rows_are_features = True  # one may be listed as identified, and again as matched
    if any("DIA" in kind for kind in plan.sample("Type")):
        plan.mark_dia()


def _by_experiment(plan: Plan) -> None:
    """Evidence that has lost its `Raw file`, so that an experiment's fractions are one run."""
    _evidence(plan)
    plan.take(run="Experiment")
    del plan.fields["stated_sample"], plan.fields["stated_fraction"]


def _msms(plan: Plan) -> None:
    _identified(plan)
    plan.take(spectrum="Scan number")
    plan.count_spectra()
    take_channels(plan, precursor="Precursor Intensity")
    # MaxQuant counts the second peptide of a mixed spectrum as a spectrum of its own.
    is_second = f"{plan.text('Type')} = 'MULTI-SECPEP'"
    plan.fields["spectrum"] += f" || if({is_second}, ' second peptide', '')"


def _peptides(plan: Plan) -> None:
    _common(plan)
    plan.take(peptide="Sequence", spectral_count="MS/MS count", intensity="Intensity", pep="PEP")
    if take_channels(plan):
        return
    experiments = run_columns(plan, "Experiment (.+)")
    counts, intensities = _per_experiment(plan)
    if len(experiments) == 1:
        (name,) = experiments
        _one_experiment(plan, name, counts, intensities)
    elif experiments or intensities:
        total = plan.fields.get("spectral_count")
        plan.spread(counts, {} if plan.is_labelled else intensities, list(experiments))
        if total and experiments and not counts:
            _share_counts(plan, total, experiments)
        elif total and not counts:
            plan.remarks.append(_NO_COUNTS)


def _modified_peptides(plan: Plan) -> None:
    """Its `Raw file` is only where the best spectrum lies."""
    _peptides(plan)
    plan.name_form(f"nullif({plan.text('Modifications')}, 'Unmodified')")


def _protein_groups(plan: Plan) -> None:
    _common(plan)
    plan.take(protein=("Majority protein IDs", "Protein IDs"), protein_q_value="Q-value")
    plan.take(spectral_count="MS/MS count", intensity=("Intensity", "iBAQ", "Top3"))
    plan.intensity_kind = None if plan.has("Intensity") else "molar"
    plan.exclude("only identified by site", plan.flag("Only identified by site"))
    if take_channels(plan):
        plan.intensity_kind = plan.intensity_kind if plan.has_precursors else None
        return
    counts, intensities = _per_experiment(plan)
    if len(counts | intensities) == 1 and "spectral_count" in plan.fields:
        (name,) = counts | intensities
        _one_experiment(plan, name, counts, intensities)
    elif counts or intensities:
        plan.spread(counts, intensities)
        if not counts:
            plan.remarks.append(_NO_COUNTS)
        if intensities and not plan.intensity_kind and plan.has("LFQ intensity *"):
            plan.remarks.append(_NOT_LFQ)


def _common(plan: Plan) -> None:
    plan.is_filtered = True
    plan.is_labelled = any(map(_LABELS.fullmatch, plan.table.headers))
    plan.take(protein=("Proteins", "Leading razor protein"), decoy=("Reverse", "Decoy"))
    plan.fields["is_contaminant"] = plan.flag("Potential contaminant", "Contaminant")


def _identified(plan: Plan) -> None:
    _common(plan)
    plan.take(peptide=("Sequence", "Modified sequence"), modified_peptide="Modified sequence")
    plan.take(charge="Charge")
    plan.take(run="Raw file", retention_time="Retention time", pep="PEP")
    plan.state(sample=plan.name("Experiment"), fraction=plan.text("Fraction"))


def _per_experiment(plan: Plan) -> tuple[dict[str, int], dict[str, int]]:
    """Summed intensities; failing those, another quantity that keeps the experiments apart."""
    counts = run_columns(plan, "MS.MS count (.+)")
    for pattern, kind in () if plan.is_labelled else _QUANTITIES.items():
        columns = run_columns(plan, pattern)
        if len(columns) > (1 if kind and plan.has("Intensity") else 0):
            plan.intensity_kind = kind
            if {"L", "H"} <= columns.keys() and not plan.has("Experiment L"):
                plan.notes.append(
                    "The columns L and H are read as runs. If they are SILAC channels, give the"
                    " table as MaxQuant wrote it, or name them as `channels` in `columns`."
                )
            return counts, columns
    return counts, {}


def _one_experiment(
    plan: Plan, name: str, counts: dict[str, int], intensities: dict[str, int]
) -> None:
    """Its own columns come before the totals, which may cover experiments that were cut out."""
    plan.name_run(name)
    for role, columns in (("spectral_count", counts), ("intensity", intensities)):
        if name in columns:
            plan.assign(role, columns[name])


def _share_counts(plan: Plan, total: str, experiments: dict[str, int]) -> None:
    """peptides.txt has one count for all experiments, and for each the number of its features."""
    assert plan.runs
    kinds = ", ".join(plan.text(f"Identification type {name}") for name in experiments)
    features = plan.table.numbers(list(experiments.values()), low=0)
    # A trace for matched features keeps the total whole where no feature has a spectrum.
    weights = (
        f"list_transform(list_zip({features}, [{kinds}]),"
        " lambda z: coalesce(z[1], 0) * if(z[2] = 'By matching', 1e-12, 1))"
    )
    summed = f"list_transform([{weights}], lambda l: (l, {total} / nullif(list_sum(l), 0)))"
    plan.runs.counts = (
        f"list_transform({summed}, lambda s: list_transform(s[1], lambda w: round(w * s[2], 6)))[1]"
    )
    plan.columns["spectral_count"] = ["MS/MS Count"]
    plan.notes.append(
        "The table has one spectral count for all experiments, which is shared among them by"
        " their identified features. evidence.txt has the exact counts."
    )


LAYOUTS = (
    Layout(
        "modificationSpecificPeptides",
        ("Sequence", "Modifications", "Unique (Groups)", "Charges"),
        _modified_peptides,
    ),
    Layout(
        "allPeptides",
        ("Raw file", "Mass fractional part", "MSMS Isotope Indices"),
        f"this is MaxQuant's list of all features, identified or not; {_INSTEAD}",
    ),
    Layout("evidence", ("Sequence", "Raw file", "MS/MS count"), _evidence),
    Layout(
        "scans",
        ("Raw file", "Scan number", "Identified"),
        f"this is MaxQuant's list of all scans; {_INSTEAD}",
    ),
    Layout("msms", ("Sequence", "Raw file", "Scan number", "Modified sequence"), _msms),
    Layout("evidence", ("Sequence", "Raw file", "Modified sequence", "Intensity"), _evidence),
    Layout("peptides", ("Sequence", "Unique (Groups)", "Leading razor protein"), _peptides),
    Layout("peptides", ("Sequence", "Leading razor protein", "Charges"), _peptides),
    Layout("peptides", ("Sequence", "Leading razor protein", "MS/MS IDs"), _peptides),
    Layout("proteinGroups", ("Protein IDs", "Majority protein IDs"), _protein_groups),
    Layout("proteinGroups", ("Protein IDs", "Razor + unique peptides"), _protein_groups),
    Layout("proteinGroups", ("Majority protein IDs", "*Intensity*"), _protein_groups),
    Layout("proteinGroups", ("Majority protein IDs", "iBAQ *"), _protein_groups),
    Layout(
        "sites",
        ("Leading proteins", "Localization prob", "Sequence window"),
        f"this is MaxQuant's table of modified sites; {_INSTEAD}",
    ),
    Layout("summary", ("Raw file", "MS/MS Submitted"), f"this is MaxQuant's summary; {_INSTEAD}"),
    Layout("parameters", ("Parameter", "Value"), f"these are a search's settings; {_INSTEAD}"),
    *cut_down(
        Layout("msms", ("Sequence", "Raw file", "Scan number"), _msms, having(without=_FOREIGN)),
        *(
            Layout(
                "evidence", (peptide, "Raw file", "Intensity"), _evidence, having(without=_FOREIGN)
            )
            for peptide in ("Sequence", "Modified sequence")
        ),
        Layout(
            "evidence",
            ("Sequence", "Experiment", "Intensity"),
            _by_experiment,
            having(_SIGNS, without=_FOREIGN),
        ),
        Layout(
            "peptides",
            ("Sequence",),
            _modified_peptides,
            having(_SIGNS, _MEASURES, without=(*_FOREIGN, *RUN_HEADERS, "Charge", "Scan number")),
        ),
        *(
            Layout(
                "proteinGroups",
                (ids,),
                _protein_groups,
                having(
                    _PROTEIN_MEASURES,
                    without=(*RUN_HEADERS, "*Sequence", "Peptide", "Protein.Group", "Position*"),
                ),
            )
            for ids in ("Majority protein IDs", "Protein IDs")
        ),
    ),
)
