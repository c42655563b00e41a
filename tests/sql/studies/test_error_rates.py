"""The false discovery rate, on a seeded grid of simulated designs and situations."""

import numpy as np
import pandas as pd
import pytest

from support.studies import changes, judged, simulated

DESIGNS = {
    "plain": ({"condition": "aaaabbbb"}, None),
    "paired": ({"condition": "aaaaabbbbb", "patient": "1234512345"}, None),
    "batches": ({"condition": "aaaabaabbbb", "batch": "11111222222"}, None),
    "subjects": (
        {"condition": "aaaaaaaabbbbbbbb", "patient": "1122334455667788"},
        [{"subject": "patient"}],
    ),
}
SITUATIONS = ["change", "on/off", "null", "shallow side"]
BASES = ["ions", "proteins", "spectra"]
N, N_ON = 300, 20


def study(seed, design, situation, basis):
    sheet, comparisons = DESIGNS[design]
    is_b = np.array(list(sheet["condition"])) == "b"
    made = simulated(
        seed, sheet, basis, n=N, comparisons=comparisons,
        changed=0.25 * (situation == "change"), loading=-2 * is_b * (situation == "shallow side"),
    )  # fmt: skip
    if situation == "on/off":
        proteins = np.arange(N) if made.proteins is None else made.proteins
        chosen = np.argsort(-np.bincount(proteins, made.signals.sum(axis=1)))[: 5 * N_ON : 5]
        made.signals[np.ix_(np.isin(proteins, chosen), is_b)] = 0
        made.truth[chosen] = np.inf
    return made


@pytest.fixture(scope="module")
def found():
    cells = [(d, s, b) for d in DESIGNS for s in SITUATIONS for b in BASES]
    studies = {", ".join(cell): study(seed, *cell) for seed, cell in enumerate(cells)}
    table = pd.concat(
        rows.assign(truth=studies[name].truth[rows.index])
        for name, rows in changes(judged(studies)).items()
    )
    table[["design", "situation", "basis"]] = table.comparison.str.split(", ", expand=True)
    is_called, is_right = table.q_value < 0.05, table.truth * table.log2_fold_change > 0
    return table.assign(is_true=is_called & is_right, is_false=is_called & ~is_right)


@pytest.mark.parametrize("design", DESIGNS)
@pytest.mark.parametrize(("situation", "least"), [("change", 110), ("on/off", 57)])
def test_changes_are_found_and_few_calls_are_false(found, design, situation, least):
    """Of 225 changes, and of 60 proteins that one side lacks."""
    own = found[(found.design == design) & (found.situation == situation)]
    assert own.is_true.sum() >= least
    assert own.is_false.sum() <= 0.1 * (own.is_true.sum() + own.is_false.sum())


@pytest.mark.parametrize("design", DESIGNS)
@pytest.mark.parametrize("situation", ["null", "shallow side"])
def test_nothing_is_found_where_nothing_changes(found, design, situation):
    own = found[(found.design == design) & (found.situation == situation)]
    assert own.is_false.sum() <= 2
    assert 0.02 < (own.p_value < 0.05).mean() < 0.07


@pytest.mark.parametrize("basis", BASES)
def test_the_rate_holds_over_the_whole_grid(found, basis):
    own = found[found.basis == basis]
    assert own.is_false.sum() < 0.065 * (own.is_true.sum() + own.is_false.sum())


def test_a_quiet_pool_does_not_make_the_test_bold():
    people = simulated(1, {"condition": "aaaabbbb"}, "proteins", changed=0, limit=0)
    pool = people.signals.mean(axis=1, keepdims=True) * np.random.default_rng(1).lognormal(
        0, 0.03, (400, 12)
    )
    people.signals, people.sheet = (
        np.hstack([people.signals, pool]),
        {"condition": "aaaabbbb" + "p" * 12},
    )
    [table] = changes(judged({"pool": people})).values()
    assert 0.02 < (table.p_value < 0.05).mean() < 0.08


def test_changes_that_go_one_way_do_not_pull_the_others():
    """A hundred a side, and one protein in five doubles."""
    cohort = simulated(
        2, {"condition": "a" * 100 + "b" * 100}, "proteins", n=200, changed=0, limit=0
    )
    cohort.signals[:40, :100] *= 2
    [table] = changes(judged({"cohort": cohort})).values()
    assert abs(table.log2_fold_change[40:].mean()) < 0.01
    assert (table.q_value[40:] < 0.05).sum() <= 5
