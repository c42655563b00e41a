"""The features and PSMs of quantms.io and of QPX, its successor.

Later versions nest intensities and scores, which arrive here as `label=LFQ,intensity=5;...`.
"""

import re

from percell.ingest.searches.formats.declared import Layout, having
from percell.ingest.searches.plans import Plan
from percell.ingest.tables.preview import Header

_RUNS = ("reference_file_name", "run_file_name")
_SCANS = ("scan", "scan_number")
_INTENSITIES = ("intensity", "intensities")
_LABELS = re.compile(r"(?i)(^|label=|channel=)(tmt|itraq|silac|mtraq|dimethyl)|;")


def _features(plan: Plan) -> None:
    _common(plan)
    sample = plan.name("sample_accession")
    if plan.has("intensity"):
        plan.take(intensity="intensity")
    else:
        nested = plan.text("intensities")
        plan.fields["intensity"] = f"try_cast({_member(nested, 'intensity')} as double)"
        plan.columns["intensity"] = ["intensities"]
        sample = _member(nested, "sample_accession")
    plan.is_labelled = any(map(_LABELS.search, plan.sample("channel", "intensities")))
    if plan.is_labelled:
        plan.exclude("labelled channel", "true")
        return
    plan.state(sample=sample, condition=plan.name("condition"), fraction=plan.text("fraction"))
    plan.remarks.append(
        "The features of quantms have no spectral counts. For DDA runs, its table of PSMs has them."
    )


def _psms(plan: Plan) -> None:
    _common(plan)
    plan.take(spectrum=_SCANS, rank="rank")
    plan.fields.setdefault("rank", _score(plan, "rank"))
    plan.count_spectra()


def _common(plan: Plan) -> None:
    plan.is_filtered = True
    plan.take(peptide="sequence", modified_peptide="peptidoform", run=_RUNS, decoy="is_decoy")
    plan.take(charge=("precursor_charge", "charge"), retention_time=("rt", "retention_time"))
    plan.take(protein=("pg_accessions", "protein_accessions", "mp_accessions", "anchor_protein"))
    plan.rewrite("protein", r"\w*accession=|,\w+=[^,;]*")
    plan.take(pep="posterior_error_probability")
    plan.take_worst(q_value=("global_qvalue", "qvalue", "peptide_qvalue"))
    plan.take_worst(protein_q_value=("protein_global_qvalue", "pg_global_qvalue"))
    for field, names in (
        ("q_value", "(?:global_|precursor_)?qvalue"),
        ("protein_q_value", "pg_global_qvalue"),
    ):
        plan.fields[field] = f"greatest({plan.fields.get(field, 'null')}, {_score(plan, names)})"


def _member(record: str, name: str) -> str:
    return f"nullif(regexp_extract({record}, '(?:^|,){name}=([^,;]*)', 1), '')"


def _score(plan: Plan, names: str) -> str:
    """The highest of the additional scores that have these names."""
    pattern = rf"name={names},\w*value=([^,;]+)"
    found = f"regexp_extract_all({plan.text('additional_scores')}, '{pattern}', 1)"
    return f"list_max(list_filter(try_cast({found} as double[]), lambda q: isfinite(q)))"


def _is_of_proteins(header: Header) -> bool:
    has_values = having(("intensities", "abundance", "global_qvalue"), without=("*sequence",))
    return header.page.source is None and has_values(header)  # only as Parquet


_INSTEAD = "give its features, or its PSMs"

LAYOUTS = (
    Layout("features", ("sequence", "peptidoform"), _features, having(_RUNS, _INTENSITIES)),
    Layout("psms", ("sequence", "peptidoform"), _psms, having(_RUNS, _SCANS)),
    Layout(
        "peptides",
        ("peptidoform", "sample_accession"),
        f"this table of quantms sums up peptides and names no runs; {_INSTEAD}",
    ),
    *(
        Layout(
            "proteins",
            (ids,),
            f"the proteins of quantms have a quantity that depends on the tool; {_INSTEAD}",
            _is_of_proteins,
        )
        for ids in ("pg_accessions", "protein_accessions")
    ),
)
