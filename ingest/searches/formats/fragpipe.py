"""FragPipe's psm, ion, peptide and protein tables, of one experiment or combined."""

import re

from percell.ingest.base.quoting import literal
from percell.ingest.searches.formats.declared import Layout, by_run
from percell.ingest.searches.formats.labelled import fragpipe as labelled
from percell.ingest.searches.plans import Plan

_PROTEIN = ("Protein", "Protein ID")
_ISOBARIC = re.compile(r"(?i)quan.usage|.*[ _]1[23]\d[nc]")


def _psm(plan: Plan) -> None:
    _peptide_columns(plan)
    plan.take(spectrum=("Spectrum", "Spectrum Name"))
    plan.take(retention_time="Retention", intensity="Intensity")
    plan.count_spectra()
    plan.cut_run(r"\.\d+\.\d+\.\d+$")
    plan.split_chimeras()  # every row has passed the FDR
    _experiment(plan)
    labelled.take_reporters_of_psms(plan)
    if len(set(plan.sample("Compensation Voltage"))) > 1 and "intensity" in plan.fields:
        # With FAIMS an ion is measured at each voltage.
        ion = map(plan.text, ("Peptide", "Modified Peptide", "Charge", "Compensation Voltage"))
        feature = ", ".join([plan.fields["run"], *ion])
        plan.fields["intensity"] = f"max({plan.fields['intensity']}) over (partition by {feature})"
        plan.has_feature_areas = True


def _experiment(plan: Plan) -> None:
    beside = plan.table.options.beside
    plan.state(**{key: literal(beside[key]) for key in ("sample", "condition") if beside.get(key)})
    if beside.get("is_guess"):
        plan.pooling_note = (
            f"Its runs are taken as one experiment, {beside['sample']!r}, since folders beside it"
            " hold a psm.tsv too. If they are different samples, list them in [[samples]]."
        )


def _peptide(plan: Plan) -> None:
    _peptide_columns(plan)
    plan.take(spectral_count="Spectral Count", intensity="Intensity")
    labelled.take_reporters(plan)


def _combined_peptide(plan: Plan) -> None:
    _peptide_columns(plan)
    _spread(plan)


def _protein(plan: Plan) -> None:
    _protein_columns(plan)
    plan.take(
        spectral_count=("Razor Spectral Count", "Total Spectral Count"),
        intensity=("Razor Intensity", "Total Intensity"),
    )
    plan.intensity_kind = "molar"  # Philosopher adds up the three most intense ions
    if labelled.take_reporters(plan) and not plan.has_precursors:
        plan.intensity_kind = None


def _combined_protein(plan: Plan) -> None:
    _protein_columns(plan)
    _spread(plan)


def _label_quant(plan: Plan) -> None:
    _peptide_columns(plan)
    plan.take(modified_peptide=("Light Modified Peptide", "Heavy Modified Peptide"))
    labelled.take_precursor_labels(plan)


def _peptide_columns(plan: Plan) -> None:
    _common(plan, others="Mapped Proteins")
    plan.take(
        peptide=("Peptide", "Peptide Sequence", "Sequence"),
        modified_peptide=("Modified Peptide", "Modified Sequence", "Modified Peptide Sequence"),
        charge="Charge",
        probability=("Probability", "PeptideProphet Probability"),
    )


def _protein_columns(plan: Plan) -> None:
    _common(plan, others="Indistinguishable Proteins")
    plan.take(protein_probability="Protein Probability")


def _common(plan: Plan, others: str) -> None:
    plan.is_filtered, plan.separators = True, ","
    plan.is_labelled = any(map(_ISOBARIC.fullmatch, plan.table.headers)) or _has_channels(plan)
    plan.take(protein=_PROTEIN, decoy="Is Decoy")
    plan.fields["is_contaminant"] = plan.flag("Is Contaminant")
    plan.fields["protein"] = (
        f"nullif(concat_ws(',', {plan.text(*_PROTEIN)}, {plan.text(others)}), '')"
    )


def _has_channels(plan: Plan) -> bool:
    """Light and heavy intensities, unless those are two experiments with their own counts."""
    found = (re.fullmatch(r"(?i)(.*\b)light.intensity", header) for header in plan.table.headers)
    return any(
        plan.has(f"{light[1]}Heavy Intensity")
        and (light[1].endswith(" ") or not plan.has(f"{light[1]}Light Spectral Count"))
        for light in found
        if light
    )


def _spread(plan: Plan) -> None:
    _, counts = _by_experiment(plan, "Spectral.Count")
    kind, intensities = _by_experiment(plan, "Intensity")
    if _has_channels(plan):
        labelled.take_precursor_labels(plan)
        return
    plan.spread(counts, intensities)
    # The plain column adds up all ions, unless the workflow sets a top N. Versions that call it
    # razor have the top three or MaxLFQ there.
    top_ions = plan.table.options.beside.get("top_ions")
    if kind or top_ions not in (None, "0"):
        plan.intensity_kind = "molar"
    elif not top_ions and "peptide" not in plan.fields and plan.has("* Unique Intensity"):
        plan.notes.append(
            "Its `Intensity` is taken for the sum of all ions, but FragPipe 17 sums the top three,"
            " and amounts would then be wrong. Put FragPipe's workflow, config or log beside it."
        )


def _by_experiment(plan: Plan, measure: str) -> tuple[str, dict[str, int]]:
    """Each experiment's razor or plain column; only for want of those, its total or MaxLFQ one.

    One mark parts all the words of a header, so `HeLa_total Intensity` is no total.
    """
    pattern = re.compile(rf"(?i)(.+?)([ ._])((?:MaxLFQ\2)?(?:(?:Razor|Unique|Total)\2)?){measure}")
    kinds: dict[str, dict[int, str]] = {}
    for place, header in enumerate(plan.table.headers):
        if match := pattern.fullmatch(header):
            run, mark, kind = match.groups()
            if (run if mark == " " else run.title()) not in ("Combined", "Summarized"):
                kinds.setdefault(kind.replace(mark, "").lower(), {})[place] = run
    order = ("razor", "", "total", "maxlfq", "maxlfqrazor", "maxlfqtotal")
    kind = next((kind for kind in order if kind in kinds), "")
    return kind, by_run(plan, kinds.get(kind, {}))


LAYOUTS = (
    Layout("psm", ("Spectrum", "Peptide", "Charge", "Protein", "Assigned Modifications"), _psm),
    *(
        Layout("psm", ("Spectrum", "Peptide", "Charge", "Protein", "Purity", usage), _psm)
        for usage in ("Is Used", "Quan Usage")
    ),
    Layout("msstats", ("Spectrum Name", "Peptide Sequence", "Protein", "Channel *"), _psm),
    Layout("tmt-report", ("Index", "ReferenceIntensity"), labelled.take_report),
    Layout(
        "label_quant",
        ("Peptide Sequence", "Protein", "Heavy Modified Peptide", "*Heavy Intensity"),
        _label_quant,
    ),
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
    *(
        Layout("combined_protein", (name, "Protein Probability", measure), _combined_protein)
        for name in _PROTEIN
        for measure in ("* Spectral Count", "* MaxLFQ Intensity")
    ),
)
