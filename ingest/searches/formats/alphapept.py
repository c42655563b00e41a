"""AlphaPept's tables of peptides, with a row for each match to a feature, and of proteins."""

from percell.ingest.searches.formats.declared import Layout, having, run_columns
from percell.ingest.searches.plans import Plan
from percell.ingest.tables.preview import Header

_PEPTIDES = ("sequence_naked", "naked_sequence")
_SPECTRA = ("raw_idx", "scan_no")
_SIGNALS = ("ms1_int_sum_apex", "ms1_int_sum", "int_sum")
_INTENSITIES = (*_SIGNALS, *(f"{signal}_dn" for signal in _SIGNALS))  # _dn is normalised


def _peptides(plan: Plan) -> None:
    plan.is_filtered, plan.separators = True, ","
    plan.take(peptide=_PEPTIDES, modified_peptide="sequence", charge="charge", decoy="decoy")
    plan.take(protein=("protein", "protein_group"), intensity=_INTENSITIES)
    plan.take(run=("shortname", "filename"), retention_time="rt", q_value="q_value")
    plan.state(sample=plan.name("sample_group"), fraction=plan.text("fraction"))
    if not plan.has(*_SPECTRA):
        plan.remarks.append("Without its column raw_idx, the table gives no spectral counts.")
        return
    plan.take(spectrum=_SPECTRA)
    plan.split_chimeras()  # a spectrum is searched once for each feature in its window
    plan.has_feature_areas = True
    is_matched = f"{plan.text('type')} = 'matched'"
    plan.fields["spectrum"] = f"if({is_matched}, 'match ' || row_number, {plan.fields['spectrum']})"
    plan.fields["spectral_count"] = f"if({is_matched}, 0, 1)"


def _proteins(plan: Plan) -> None:
    """Beside each sample's LFQ column stands its sum."""
    plan.is_filtered, plan.separators = True, ","
    plan.assign("protein", 0)
    sums = "intensity (.+)" if plan.has("n_sequence *") else "(?!Unnamed: 0$)(.+)(?<!_LFQ)"
    plan.spread({}, run_columns(plan, sums))


def _has_pairs(header: Header) -> bool:
    first, *names = header.names
    sums = {name for name in names if not name.endswith("_LFQ")}
    return first in ("", "Unnamed: 0") and {f"{name}_LFQ" for name in sums} == set(names) - sums


LAYOUTS = (
    *(Layout("peptides", (p,), _peptides, having((*_INTENSITIES, *_SPECTRA))) for p in _PEPTIDES),
    Layout("proteins", ("*_LFQ",), _proteins, _has_pairs, depth=3),
    Layout("protein summary", ("n_sequence *", "intensity *"), _proteins),
)
