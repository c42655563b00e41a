"""A protein beside its mRNA: both changes, and what its class says of them."""

from percell.outputs.status import Row
from percell.outputs.why.layout import interval, number, paragraph, section, signed
from percell.outputs.why.lookup import Lookup
from percell.storage.names import our_relations

_SHOWN = 20  # comparisons
_CLASSES = {
    "follows_mrna": "both change the same way, and the protein's change is shown to lie between"
    " {half} and {twice}: half of what is usual for such an mRNA, and twice the mRNA's",
    "buffered": "the mRNA changes, and the protein is shown to fall short of {half}, which is half"
    " of what is usual for such an mRNA",
    "protein_only": "the protein changes, and is shown to go beyond twice the mRNA's, {twice}",
    "opposite": "both change, in opposite directions",
    "unchanged": "both are shown to be within 1.5-fold, and neither changes",
    "undecided": "no class can be shown at 5% FDR. That is no evidence that nothing changes",
}


def regulation(lookup: Lookup, protein: str) -> str:
    if "marts.regulation" not in our_relations(lookup.connection):
        return ""
    rows = lookup.rows(
        "select genes.*, slopes.b from marts.regulation as genes"
        " join marts.group_members using (study, protein_id)"
        " join intermediate.int_usual_slopes as slopes using (comparison)"
        " where member_id = ? order by ratio_p_value, comparison limit ?",
        protein,
        _SHOWN,
    )
    return section("Does its mRNA explain it? (log2 changes)", *map(_explained, rows))


def _explained(row: Row) -> str:
    mrna = row["mrna_log2_fold_change"]
    changes = [
        _change("Protein", row["protein_log2_fold_change"], row["protein_q_value"]),
        _change("mRNA", mrna, row["mrna_q_value"]),
    ]
    if row["is_bound"]:
        changes[0] += ", which is a bound"
    else:
        low, high = row["ratio_log2_fold_change_low"], row["ratio_log2_fold_change_high"]
        ratio = _change("protein per mRNA", row["ratio_log2_fold_change"], row["ratio_q_value"])
        changes.append(ratio + f", 95% interval {interval(low, high, signed)}" * (low is not None))
    verdict = "no class, which takes replicates of both"
    if name := row["regulation"]:
        reason = _CLASSES[name].format(half=signed(row["b"] * mrna / 2), twice=signed(2 * mrna))
        verdict = f"{name}, since {reason}"
    return paragraph(f"{row['comparison']}: {verdict}. {'; '.join(changes)}.")


def _change(name: str, change: float, q_value: float | None) -> str:
    return f"{name} {signed(change)}" + f" (q = {number(q_value, 2)})" * (q_value is not None)
