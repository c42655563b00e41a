"""What PEAKS Studio and Online export of a database search, and of label-free quantification."""

import re

from percell.ingest.searches.formats.declared import (
    Layout,
    by_run,
    having,
    run_columns,
    spread_runs,
)
from percell.ingest.searches.plans import Plan

_PROFILE = "Sample Profile (Ratio)"  # it parts the samples' columns from those of their groups
_OF_PEPTIDES = ("#Spec", "#Spec *", "#Feature", "Area *", "Intensity *")
_AREAS = (
    r"(?!Avg\W)(.+)(?<!Normalized) Area",
    r"(?!Avg\W)(.+) Normalized Area",
    "Area (.+)",
    "Intensity (.+)",
)
_LABELS = re.compile(r"(?i).*\b(tmt(pro)?\d*|itraq\d*)[- .]\d{3}.*")
_IDS = r"((?:^|[:;])(?:#\w+#)?[A-Z0-9]{6,10}(?:-\d+)?)\|\w+"  # P12345|NAME_HUMAN


def _psms(plan: Plan) -> None:
    _peptide(plan)
    plan.take(run="Source File", charge="z", retention_time="RT", score="-10lgP")
    plan.take(spectrum="Scan", intensity=("Area", "Intensity"))
    # A chimeric spectrum has a row for each precursor, and hits that tie share theirs.
    precursor = f"{plan.text('m/z')}, {plan.text('Precursor Id')}"
    plan.fields["spectrum"] = f"concat_ws(' ', {plan.fields['spectrum']}, {precursor})"
    plan.has_feature_areas = plan.has("Area")
    plan.count_spectra()
    if _is_dia(plan):
        plan.mark_dia()


def _peptides(plan: Plan) -> None:
    """Its `Source File` and `z` are only those of the best spectrum."""
    _peptide(plan)
    _samples(plan)


def _features(plan: Plan) -> None:
    _peptide(plan)
    plan.take(charge="z")
    plan.spread({}, _areas(plan))
    plan.remarks.append(
        "PEAKS's label-free tables have no spectral counts, so count-based methods are NULL."
    )


def _proteins(plan: Plan) -> None:
    """Each member of a group has a row, and the first of the top ones stands for them all."""
    _common(plan)
    is_top = f"coalesce(lower({plan.text('Top')}), '') not in ('false', 'falsch', 'faux', '0')"
    group = f"partition by {plan.text('Protein Group')}, {is_top} order by row_number"
    whole = f"{group} rows between unbounded preceding and unbounded following"
    plan.fields["protein"] = f"string_agg({plan.fields['protein']}, ';') over ({whole})"
    is_other = f"not ({is_top}) or row_number() over ({group}) > 1"
    plan.exclude("another member of its group", is_other)
    _samples(plan)
    if not (plan.runs or {"spectral_count", "intensity"} & plan.fields.keys()):
        raise plan.table.error("PEAKS exported no #Spec or Area here; give its PSMs or peptides")
    if plan.has(_PROFILE, "Significance"):
        plan.intensity_kind = "molar"  # a search's areas are sums
        plan.notes.append(
            "A label-free protein area is read as that of the top three peptides. If PEAKS was"
            " set to add up all peptides, give its table of peptides or features."
        )


def _common(plan: Plan) -> None:
    plan.is_filtered, plan.separators = True, ":;"
    plan.is_labelled = any(map(_LABELS.fullmatch, plan.table.headers))
    plan.take(protein=("Accession", "Protein Accession"), decoy="decoy")
    plan.rewrite("protein", _IDS, r"\1")


def _peptide(plan: Plan) -> None:
    _common(plan)
    plan.take(peptide="Peptide")
    plan.exclude_ambiguous(";")


def _samples(plan: Plan) -> None:
    plan.take(spectral_count="#Spec", intensity="Area")
    counts = run_columns(plan, r"(?:#|X\.)Spec (.+)")
    if _is_dia(plan):
        plan.mark_dia()
        counts = {}
    spread_runs(plan, counts, {} if plan.is_labelled else _areas(plan))


def _areas(plan: Plan) -> dict[str, int]:
    headers, end = plan.table.headers, plan.table.find(_PROFILE)
    for pattern in _AREAS:
        if columns := run_columns(plan, pattern if end else rf"(?!Group.\d){pattern}", end):
            return columns
    start = plan.table.find("Avg. Area")  # older versions head each area by its sample alone
    places = range(start + 1, end) if start is not None and end else ()
    return by_run(plan, {place: headers[place] for place in places})


def _is_dia(plan: Plan) -> bool:
    return bool(re.search(r"(?i)(^|\.)dia(_db)?\.", plan.table.path.name))


LAYOUTS = (
    Layout("lfq", ("Peptide", "Avg. Area"), _features),
    Layout("peptides", ("Peptide", "-10lgP"), _peptides, having(_OF_PEPTIDES)),
    Layout("psms", ("Peptide", "-10lgP", "Scan"), _psms),
    Layout("proteins", ("Protein Group", "Accession", "#Peptides", "#Unique"), _proteins),
    Layout(
        "de novo",
        ("ALC (%)",),
        "these are PEAKS's de novo sequences or features, which have no FDR; give the PSMs or"
        " peptides of its database search",
        having(("Peptide", "Denovo Peptide", "DB Peptide")),
        depth=3,
    ),
)
