import numpy as np
import pytest
from scipy import stats

from support.given import model_rows

NAMES = "ABCDEFGHIJKLMNOP"
INDICES = ["intensity", "tpa", "ibaq", "top3", "apex", "nsaf", "spectral_count", "n_peptides"]
INDICES += ["response_ibaq"]


def recommend(proteins, standards=(), unit="fmol", kind=None, **settings):
    """The rows for proteins A, B, ..., of which the first ones are standards of these amounts."""
    total = settings.get("total_molecules", 1)
    abundance = " union all ".join(
        f"select 's' as sample_id, '{name}' as protein_id, true as is_confident,"
        f" {total != 1} as is_apex_per_cell, {total}::double as apex_total,"
        f" nullif('{kind}', 'None') as intensity_kind, null::text as labelling, "
        + ", ".join(f"{values.get(key, 'null')}::double as {key}" for key in INDICES)
        for name, values in zip(NAMES, proteins, strict=False)
    )
    given = {
        "int_abundance": abundance,
        "int_sample_keys": "select 's' as sample_id, false as is_enriched",
        "int_estimates": "select sample_id, method, protein_id, estimate"
        " from (unpivot int_abundance on ibaq, apex, intensity into name method value estimate)",
        "int_sample_standards": f"select 's' as sample_id, '{unit}' as unit,"
        f" unnest({list(NAMES[: len(standards)])}::varchar[]) as protein_id,"
        f" unnest({list(standards)}::double[]) as level",
    }
    rows = model_rows("int_recommended_amounts", given, **settings)
    return {key: [row[key] for row in rows] for key in rows[0]}


def test_counts_alone_give_apex():
    proteins = [{"apex": 900, "spectral_count": 20}, {"apex": 100, "spectral_count": 2}]
    found = recommend(proteins, total_molecules=1000)
    assert found["amount"] == pytest.approx([900, 100])
    assert (found["best_method"], found["amount_unit"]) == (["apex"] * 2, ["per_cell"] * 2)
    # No protein can exceed the total. Two spectra have the variance 0.05 + 0.2 / 2.
    assert found["amount_high"] == pytest.approx([1000, 100 * 10 ** (1.645 * 0.15**0.5)])
    assert "; saturation beyond fourfold;" in found["interval_omits"][0]


def counted(*apexes, **more):
    """How much further than their noise the intervals of well-counted proteins reach."""
    found = recommend([{"apex": apex, "spectral_count": 20} for apex in apexes], **more)
    amount, noise = np.array(found["amount"]), 10 ** (1.645 * 0.06**0.5)
    return amount / found["amount_low"] / noise, found["amount_high"] / amount / noise


def test_saturation_moves_the_outer_end_of_an_interval_by_fourfold_at_most():
    apexes = [8] * 4 + [4] * 5 + [1]
    middle = (4 * 8**2 + 5 * 4**2 + 1) / sum(apexes)
    below, above = counted(*apexes)
    assert below[[0, 4, 9]] == pytest.approx([1, middle / 4, 4])
    assert above[[0, 4, 9]] == pytest.approx([8 / middle, 1, 1])


def test_one_standard_is_the_middle_and_a_fitted_slope_needs_none():
    below, above = counted(4, 2, 12, standards=[5])
    assert (below, above) == (pytest.approx([1, 2, 1]), pytest.approx([1, 1, 3]))
    below, above = counted(1, 5, 20, 100, standards=[1, 30, 300])
    assert below == pytest.approx(above)


BOTH = [{"response_ibaq": 1, "ibaq": 3, "n_peptides": 4}, {"response_ibaq": 99, "ibaq": 1}]


def test_response_ibaq_is_preferred_and_is_surer():
    found = recommend(BOTH)
    assert (found["amount"], found["best_method"]) == ([0.01, 0.99], ["response_ibaq"] * 2)
    fold = 10 ** (1.645 * 0.1**0.5)
    ends = found["amount_low"][0], found["amount_high"][0]
    assert ends == pytest.approx((0.01 / fold, 0.01 * fold))


def test_ibaq_serves_where_it_is_asked_for_or_covers_more_proteins():
    assert recommend(BOTH, amount_by="ibaq")["amount"] == [0.75, 0.25]
    assert recommend([*BOTH, {"ibaq": 4}])["amount"] == [3 / 8, 1 / 8, 4 / 8]


# With one spectrum, iBAQ / APEX has the geometric mean 10, and with 40 spectra it is 1000.
PEERS = [{"ibaq": ibaq, "apex": 1, "spectral_count": 1} for ibaq in (1, 10, 10, 10, 100)]
PEERS += [{"ibaq": 40000, "apex": 40, "spectral_count": 40}] * 4
UNMEASURED = [{"apex": 2, "spectral_count": 1}, {"apex": 40, "spectral_count": 40}]


@pytest.mark.parametrize(("standards", "scale"), [((), 1 / 160151), ((3, 30), 3)])
def test_spectra_are_bridged_to_ibaq_by_five_proteins_with_as_many(standards, scale):
    found = recommend(PEERS + UNMEASURED, standards)
    assert found["amount"][-3:] == pytest.approx([40000 * scale, 20 * scale, None])
    assert found["best_method"][-3:] == ["ibaq", "apex", None]


def test_the_bridge_widens_the_interval():
    found = recommend(PEERS + UNMEASURED)
    # The peers' log ratios 0, 1, 1, 1, 2 have the variance 0.5.
    variance = stats.t.ppf(0.95, 4) ** 2 * 0.5 * (1 + 1 / 5) + 1.645**2 * 0.3
    assert found["fold_margin"][-2] == pytest.approx(10**variance**0.5, rel=1e-5)
    assert "why it has no intensity" in found["interval_omits"][-2]


def test_a_sample_with_few_intensities_goes_by_spectra():
    found = recommend([{"ibaq": 30, "apex": 0.5}, {"apex": 0.3}, {"apex": 0.2}])
    assert found["amount"] == pytest.approx([0.5, 0.3, 0.2])
    assert set(found["best_method"]) == {"apex"}


@pytest.mark.parametrize(
    ("kind", "method", "amounts"),
    [
        ("molar", "intensity", [0.75, 0.25]),
        ("mass", "tpa", [0.2, 0.8]),
        ("mixed", "apex", [0.5, 0.5]),
    ],
)
def test_protein_values_that_are_no_sums(kind, method, amounts):
    proteins = [{"intensity": 3, "tpa": 1, "apex": 1}, {"intensity": 1, "tpa": 4, "apex": 1}]
    found = recommend(proteins, kind=kind)
    assert (found["amount"], found["best_method"]) == (pytest.approx(amounts), [method] * 2)


def test_top_n_values_are_calibrated():
    found = recommend([{"intensity": 3}, {"intensity": 12}], [5], kind="molar")
    assert found["amount"] == pytest.approx([5, 20])


@pytest.mark.parametrize("method", ["ibaq", "top3", "nsaf"])
def test_any_one_index_is_enough(method):
    found = recommend([{method: 3}, {method: 1}, {}])
    assert found["amount"] == pytest.approx([0.75, 0.25, None])
    assert found["best_method"] == [method, method, None]
    assert found["amount_high"][2] is None


# Amount is the square of iBAQ, and the last protein has only a count.
SQUARES = [{"ibaq": 1}, {"ibaq": 10}, {"ibaq": 20}, {"ibaq": 3}, {"apex": 1}], [1, 100, 400]


def test_standards_set_the_scale_and_a_count_without_peers_has_no_amount():
    found = recommend(*SQUARES)
    assert found["amount"] == pytest.approx([1, 100, 400, 9, None])
    assert set(found["amount_unit"]) == {"fmol"}


@pytest.mark.parametrize(("unit", "factor"), [("fmol", 10), ("per_cell", 1)])
def test_the_total_rescales_standards_unless_they_are_per_cell(unit, factor):
    found = recommend(*SQUARES, unit, total_molecules=5100)
    assert found["amount"][:4] == pytest.approx([factor * n for n in (1, 100, 400, 9)])
    assert set(found["amount_unit"]) == {"per_cell"}


def test_one_standard_leaves_the_default_interval_and_says_so():
    found = recommend([{"ibaq": 10}, {"ibaq": 20, "n_peptides": 4}], [5])
    assert found["amount_high"][1] == pytest.approx(10 * 10 ** (1.645 * 0.15**0.5))
    assert "error of the one standard" in found["interval_omits"][1]
