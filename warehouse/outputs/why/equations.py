"""The equations with a protein's values in place. Both sides are read; nothing is computed here."""

from percell.outputs.status import Row
from percell.outputs.why.layout import interval, number, section, unit
from percell.outputs.why.lookup import Lookup

# The name, the equation in words and with columns of int_recommended_amounts, by its own column.
_METHODS = {
    "response_ibaq": (
        "response iBAQ",
        "intensity / (mean response x peptides, between those measured and those expected)",
        "{intensity} / ({mean_response} x {effective_peptides})",
    ),
    "ibaq": ("iBAQ", "intensity / theoretical peptides", "{intensity} / {ibaq_peptides}"),
    "apex": (
        "APEX",
        "spectra x probability / expected peptides x (C / sample's sum)",
        "{spectral_count} x {protein_probability} / {expected_peptides} x {apex_factor}",
    ),
    "empai": (
        "emPAI",
        "10^(observed / observable peptides) - 1",
        "10^({observed_peptides} / {observable_peptides}) - 1",
    ),
    "top3": ("Top3", "the mean of its most intense peptides, here {top3_peptides}", ""),
    "nsaf": (
        "NSAF",
        "its share of spectra / length",
        "",
    ),
    "tpa": ("TPA", "1e9 x its share of the signal / mass", ""),
    "intensity": ("intensity", "the file's own value", ""),
    "spectral_count": ("spectra", "those of its peptides", ""),
}
_ALWAYS = ("ibaq", "apex", "empai", "top3")


def amount(lookup: Lookup, row: Row) -> list[str]:
    if row["amount"] is None:
        if row["intensity"] and not row["protein_mass"]:
            return ["It has no amount, which takes its mass, length or iBAQ, or a [[proteome]]."]
        return ["It is identified, but has no signal that could be put on the sample's scale."]
    [mart] = lookup.rows(
        f"from {lookup.within(row['sample_id'], 'marts.protein_abundance')} where protein_id = ?",
        row["protein_id"],
    )
    method = _METHODS[mart["amount_method"]][0]
    said = [f"{number(mart['amount'])} {unit(mart['amount_unit'])}, by {method}."]
    if bounds := interval(mart["amount_low"], mart["amount_high"]):
        said.append(f"The 90% interval, {bounds}, omits: {mart['interval_omits']}.")
    return said


def equations(lookup: Lookup, row: Row) -> str:
    values = {key: number(v) for key, v in row.items() if isinstance(v, int | float)}
    values.setdefault("protein_probability", "1")
    steps = []
    for method in dict.fromkeys([row["best_method"], *_ALWAYS]):
        if method and row[method]:
            name, words, filled = _METHODS[method]
            steps.append(
                _step(name, words.format(**values), filled.format(**values), values[method])
            )
            if method == row["best_method"] and row["amount"] is not None:
                steps += _to_amount(lookup, row, values)
    return section("Equations", *steps)


def _to_amount(lookup: Lookup, row: Row, values: dict[str, str]) -> list[str]:
    own, index = (_METHODS[row[key]][0] for key in ("best_method", "scale_method"))
    steps = []
    if own != index:
        steps += [
            f"It has no intensity. {values['n_peers']} proteins with about as many spectra do:",
            _step(
                index,
                f"{own} x 10^(their mean log10 of {index} / {own})",
                "{by_count} x 10^{log_ratio}".format(**values),
                values["best_index"],
            ),
        ]
    if row["standard_unit"] is not None:
        [line] = lookup.rows(
            f"from {lookup.within(row['sample_id'], 'intermediate.int_calibration_lines')}"
            " where method = ?",
            row["scale_method"],
        )
        intercept, slope = number(line["intercept"]), number(line["slope"])
        steps.append(
            _step(
                "fitted" if row["is_share"] else "amount",
                f"10^(intercept + slope x log10 {index}), by the standards",
                f"10^({intercept} + {slope} x log10 {values['best_index']})",
                f"{values['calibrated_amount']} {unit(row['standard_unit'])}",
            )
        )
        index = "fitted amounts"
    if row["is_share"]:
        steps.append(
            _step(
                "amount",
                f"the total x its share of the sample's {index}",
                "{amount_total} x {amount_share}".format(**values),
                f"{values['amount']} {unit(row['amount_unit'])}",
            )
        )
    return steps


def _step(name: str, words: str, filled: str, result: str) -> str:
    if not filled:
        return f"{name:<6} = {words} = {result}"
    return f"{name:<6} = {words}\n{'':<{max(len(name), 6)}} = {filled} = {result}"
