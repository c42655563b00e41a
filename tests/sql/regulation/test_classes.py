"""Seeded simulations hold the classes' false discovery rate and the intervals' coverage."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from support.expression import CLASSES, experiment, regulated

KINDS = {
    "apart": {},
    "paired": {"is_paired": True},
    "tpm": {"is_counted": False},
    "null": {"classes": {"unchanged": (1, 0, 0)}, "is_paired": True},
}
N_STUDIES = 12
CHANGED = [name for name in CLASSES if name != "unchanged"]


@pytest.fixture(scope="module")
def experiments():
    made = {
        f"{kind} {i}": experiment([i, number], **options)
        for number, (kind, options) in enumerate(KINDS.items())
        for i in range(N_STUDIES)
    }
    return made | {"single 0": experiment(1, size=1)}


@pytest.fixture(scope="module")
def models(experiments):
    return regulated(experiments)


@pytest.fixture(scope="module")
def genes(experiments, models):
    """The mart beside the truth, by kind of study."""
    truths = pd.concat({name: made["truth"] for name, made in experiments.items()})
    found = models.table("regulation").df().astype({"protein_id": int})
    found = found.join(truths, on=["study", "protein_id"])
    return dict(list(found.groupby(found.study.str.split().str[0])))


@pytest.mark.parametrize("kind", ["apart", "paired", "tpm"])
@pytest.mark.parametrize("name", CLASSES)
def test_a_class_has_few_false_calls_and_most_of_its_genes(genes, kind, name):
    is_called, is_true = genes[kind].regulation == name, genes[kind].kind == name
    assert 1 - is_true[is_called].mean() < 0.05
    assert is_called[is_true].mean() > (0.15 if name == "unchanged" else 0.5)


def test_where_nothing_changes_few_studies_have_a_call(genes):
    null = genes["null"]
    assert null[null.regulation.isin(CHANGED)].study.nunique() <= 2
    assert null[null.ratio_q_value < 0.05].study.nunique() <= 2


@pytest.mark.parametrize("kind", KINDS)
def test_the_interval_of_protein_per_mrna_covers(genes, kind):
    own = genes[kind]
    covers = (own.p - own.m).between(
        own.ratio_log2_fold_change_low, own.ratio_log2_fold_change_high
    )
    assert covers.mean() == approx(0.95, abs=0.02)


def test_shared_cultures_are_noticed(models):
    """Half the variance is shared, less what counting adds."""
    slopes = models.table("int_usual_slopes").df().set_index("study")
    assert slopes.rho.filter(like="paired").mean() == approx(0.46, abs=0.06)
    assert not slopes.rho.filter(like="apart").any()
    assert slopes.usual_slope.filter(like="tpm").mean() == approx(0.9, abs=0.1)


def test_the_share_is_unbiased_and_its_interval_covers(experiments, models):
    shares, p, m = np.array(list(CLASSES.values())).T
    truth = np.sum(shares * p * m) ** 2 / np.sum(shares * p**2) / np.sum(shares * m**2)
    summary = models.table("regulation_summary").df()
    is_null, is_single = (summary.study.str.startswith(word) for word in ("null", "single"))
    changed = summary[~is_null & ~is_single]
    planted = [experiments[name]["truth"] for name in changed.study]
    of_these_genes = [own.p.corr(own.m) ** 2 for own in planted]
    assert changed.share_explained.to_numpy() == approx(of_these_genes, abs=0.04)
    assert changed.share_explained.mean() == approx(np.mean(of_these_genes), abs=0.005)
    covers = (changed.share_explained_low < truth) & (truth < changed.share_explained_high)
    assert covers.mean() > 0.88
    assert (changed.share_explained_high - changed.share_explained_low).mean() < 0.4
    assert summary[is_null].share_explained.isna().all()


def test_without_replicates_there_are_changes_and_no_classes(genes):
    single = genes["single"]
    assert single.regulation.isna().all()
    assert single.ratio_p_value.isna().all()
    assert np.corrcoef(single.mrna_log2_fold_change, single.m)[0, 1] > 0.9
