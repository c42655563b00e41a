"""What the modifications of a file's peptides say of its intensities, whatever its format.

The patterns are for RE2, and know a modification by its name, its Unimod number or its mass.
"""

from percell.ingest.base.quoting import literal
from percell.ingest.base.reading import Destination, Summary

_OPEN = r"[\[({+]\+?"
# Phosphate, the diglycine of ubiquitin, acetyl on lysine, and the first sugar of a glycan.
_ENRICHED = (
    rf"(?i:phospho|glygly|hexnac|unimod:(21|121|43)\b|[\[(](ph|gl|gg)[\])])|p[STY]"
    rf"|{_OPEN}(79\.9|80\b|114\.0|203\.0)|S\[167\b|T\[181\b|Y\[243\b|K\[242\b"
    rf"|K{_OPEN}((?i:acetyl|ac\)|unimod:1\))|42\.01|170\b)"
)
# Lysine and arginine of SILAC or of a spiked standard, and heavy dimethyl.
_HEAVY = (
    r"(?i:label:(13c|2h)|lys[468]|arg(6|10)|dimethyl:2h|dimethnter[2468]"
    r"|unimod:(188|199|259|267|330|481|510)\b)"
    rf"|K{_OPEN}([468](\.0\d*)?|13[246](\.1\d*)?)[\])}}]|R{_OPEN}(6|10|162|166)(\.[01]\d*)?[\])}}]"
)
# Lysine or the N-terminus with iTRAQ or TMT, by their whole mass, as the TPP and FragPipe write it.
ISOBARIC_ENDS = r"K\[(272|357|432)\]|n\[(145|230|305)\]"
# Those that every channel bears: TMT, iTRAQ, mTRAQ and dimethyl, and DIA-NN's mark of SILAC.
TAGS = (
    r"[^A-Z](?i:tmt|itraq|mtraq|silac|dimeth(yl|lys|nter)"
    r"|unimod:(36|214|53[23]|73[01789]|88[89]|1302|201[67])\b)"
    rf"|{_OPEN}((229|304|144)(\.[012]|[\])])|140\.(09|1)|28\.03)|{ISOBARIC_ENDS}|n\[29\]"
)
_IS_SURE = """
    peptide is not null and is_decoy is not true and excluded is null and coalesce(rank, 1) <= 1
    and coalesce(q_value, 0) <= 0.01 and coalesce(probability, 1) > 0.5
"""
# An aggregate over a run's records. Its intensities then follow sites, and not proteins.
IS_ENRICHED = f"""
    count(*) filter (where {_IS_SURE} and regexp_matches(modified_peptide, {literal(_ENRICHED)}))
    > greatest(0.6 * count(*) filter (where {_IS_SURE}), 4)
"""
LABEL_NOTE = (
    "The samples are labelled, and it has no channels that percell reads: any intensities are left"
    " out, and spectral counts describe all channels together. For TMT, iTRAQ or SILAC, give a"
    " table with a column for each channel. Multiplexed DIA is not analysed."
)
_LOOKED_AT = 50_000  # rows


def leave_out_labels(destination: Destination, summary: Summary) -> None:
    """Without channels, a labelled file loses its intensities. Rare heavy peptides are spikes."""
    if summary.labelling == "precursors":
        return
    is_heavy, is_tagged = (
        f"regexp_matches(modified_peptide, {literal(p)})" for p in (_HEAVY, TAGS)
    )
    [(n_rows, n_heavy, n_tagged)] = destination.fetch(
        f"select count(*), count_if({is_heavy}), count_if({is_tagged})"
        f" from (from {destination.rows} and {_IS_SURE} limit {_LOOKED_AT})"
    )
    many = max(n_rows / 5, 1)
    if not summary.labelling and max(n_heavy or 0, n_tagged or 0) > many:
        destination.amend("intensity = null", "intensity is not null")
        summary.columns.pop("intensity", None)
        if LABEL_NOTE not in summary.notes:
            summary.notes.append(LABEL_NOTE)
    elif 0 < (n_heavy or 0) <= many:
        destination.amend("excluded = 'heavy label'", f"excluded is null and {is_heavy}")
