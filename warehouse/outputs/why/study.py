"""A protein in its study: its amounts by condition, and its changes."""

from percell.ingest.base.wording import some
from percell.outputs.status import Row
from percell.outputs.why.layout import (
    interval,
    number,
    paragraph,
    section,
    signed,
    table,
    unit,
)
from percell.outputs.why.lookup import Lookup
from percell.outputs.wording import counted
from percell.storage.statements import scalar

_SHOWN = 20  # conditions or comparisons


def place_in_study(lookup: Lookup, protein: str, sample: str) -> str:
    query = "select study from intermediate.int_study_samples where sample_id = ?"
    study = scalar(lookup.connection, query, sample)
    query = "select count(*) from intermediate.int_study_samples where study = ?"
    if scalar(lookup.connection, query, study) < 2:
        return ""
    title = f"In the study {study}, where samples are normalised together"
    query = "select protein_id from marts.group_members where study = ? and member_id = ?"
    if not (leader := scalar(lookup.connection, query, study, protein)):
        cause = (
            "It has no quantities: they take a peptide of its own, one confident sample, and a"
            " q-value over the whole study that is within max_protein_q_value."
        )
        return section(title, paragraph(cause))
    parts = []
    if leader != protein:
        parts.append(paragraph(f"It is grouped under {lookup.title(leader)}."))
    rows = lookup.rows(
        "from marts.condition_abundance where study = ? and protein_id = ? order by condition",
        study,
        leader,
    )
    if not rows:
        return section(title, *parts, "Its own peptides have no signal to quantify it by.")
    query = "from marts.protein_quantities where sample_id = ? and protein_id = ?"
    for own in lookup.rows(query, sample, leader):
        ions = f", from {counted(own['n_ions'], 'ion')} of its own" if own["n_ions"] else ""
        size = own["amount"] and f"{number(own['amount'])} {unit(own['amount_unit'])}"
        parts.append(paragraph(f"{sample} has {size or number(own['quantity'])}{ions}."))
    cells = [
        [
            row["condition"],
            number(row["amount"]),
            number(row["quantity"]) if row["amount"] is None else "",
            interval(row["amount_low"], row["amount_high"]),
            "" if row["cv_percent"] is None else f"{row['cv_percent']:.0f}%",
            f"{row['n_found']} of {row['n_samples']}",
        ]
        for row in rows
    ]
    headers = ["condition", "mean amount", "mean quantity", "interval", "CV", "found in"]
    parts += [table(headers, cells[:_SHOWN], "<>>>>>"), _more(len(rows), "condition_abundance")]
    query = "select distinct condition from marts.sample_quality where study = ? order by 1"
    conditions = [row["condition"] for row in lookup.rows(query, study)]
    if missed := [name for name in conditions if name not in {row["condition"] for row in rows}]:
        parts.append(paragraph(f"It is not quantified in {some(missed)}."))
    return section(title, *parts)


def changes(lookup: Lookup, protein: str) -> str:
    rows = lookup.rows(
        "select changes.* from marts.protein_changes as changes"
        " join marts.group_members using (study, protein_id) where member_id = ?"
        " order by q_value, comparison",
        protein,
    )
    if not rows:
        return ""
    cells = [
        [
            row["comparison"],
            "none" if row["log2_fold_change"] is None else signed(row["log2_fold_change"]),
            interval(row["log2_fold_change_low"], row["log2_fold_change_high"], signed),
            number(row["q_value"], 2) or "untested",
            row["test"] or "",
        ]
        for row in rows[:_SHOWN]
    ]
    headers = ["comparison", "log2 fold change", "95% interval", "q", "test"]
    parts = [table(headers, cells, "<>>><"), _more(len(rows), "protein_changes")]
    if any(row["test"] == "detection" for row in rows):
        parts.append("By detection, the change rests on missing values, and is a bound.")
    for row in rows[:_SHOWN]:
        sides = lookup.rows("from marts.comparison_sides where comparison = ?", row["comparison"])
        per_cell = "in molecules per cell" * bool(sides[0].get("is_per_cell"))
        if remarks := [r for r in (_meaning(sides), per_cell, row.get("caveat")) if r]:
            parts.append(paragraph(f"{row['comparison']}: {'; '.join(remarks)}."))
    return section("Changes (positive is more on the first side)", *parts)


def _meaning(sides: list[Row]) -> str:
    """What the fold change is, unless it is plainly one side over the other."""
    kind, attribute = sides[0].get("kind"), sides[0].get("attribute")
    if kind == "slope":
        return f"the log2 change for each unit of {attribute}"
    if kind == "among":
        return f"the highest {attribute} over the lowest, with a test of any difference"
    weights = {side["side_name"]: side.get("weight", 1) for side in sides}
    if len(weights) == 2 and {abs(weight) for weight in weights.values()} == {1}:
        return ""
    ordered = sorted(weights.items(), key=lambda term: (-term[1], term[0]))
    return "the contrast " + " ".join(f"{weight:+g} {name}" for name, weight in ordered)


def _more(n_rows: int, mart: str) -> str:
    return f"and {n_rows - _SHOWN:,} more in marts.{mart}" if n_rows > _SHOWN else ""
