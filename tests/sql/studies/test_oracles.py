"""Each kind of design, against what oracles/fit.R stored of limma and edgeR."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from percell.models.statistics import counts, linear
from percell.models.statistics.arrays import split_by
from percell.models.statistics.design import design_of
from percell.models.statistics.results import reported
from support.given import macro_rows
from support.studies import Study, judged

FOLDER = Path(__file__).parent / "oracles"
SHEETS = pd.read_csv(FOLDER / "sheets.csv", dtype=str, index_col=0)
ASKED = {
    "unequal": {},
    "batch": {},
    "pairs": {"adjust_for": ["patient"]},
    "crossed": {"adjust_for": ["sex"]},
    "covariate": {"covariates": ["age"]},
    "slope": {"slope": "age", "adjust_for": ["condition"]},
    "interaction": {"contrast": {"a": 1, "b": -1, "c": -1, "d": 1}},
    "among": {"among": "all"},
    "visits": {"subject": "patient"},
    "subjects": {"subject": "patient"},
}


def stored(name, study):
    return pd.read_csv(FOLDER / f"{name}.csv").query(f"study == '{study}'")


def matrix(study, column):
    return (
        stored("values", study).pivot(index="protein", columns="sample", values=column).to_numpy()
    )


@pytest.fixture(scope="module")
def terms():
    """Each study's design, as the SQL hands it to the solvers."""
    studies = {
        name: Study(np.ones((2, len(row.condition))), dict(row.dropna()), comparisons=[ASKED[name]])
        for name, row in SHEETS.iterrows()
    }
    rows = (
        judged(studies)
        .table("int_quantified_terms")
        .df()
        .rename(columns={"sample_number": "sample"})
    )
    return dict(split_by({name: rows[name].to_numpy() for name in rows}, "comparison"))


def moderated(fits):
    rows = pd.concat(pd.DataFrame(fit).assign(comparison=name) for name, fit in fits.items())
    template = """
        select *, {{ t_975('df') }} * standard_error as margin from ({{ moderated_tests('fits') }})
    """
    tested = pd.DataFrame(macro_rows(template, fits=rows.assign(least_variance=1e-8)))
    return dict(list(tested.sort_values("protein").groupby("comparison")))


@pytest.fixture(scope="module")
def of_intensities(terms):
    fits = {}
    for study in ASKED:
        design, y = design_of(terms[study]), matrix(study, "y")
        tested = linear.test(design, np.nan_to_num(y), np.nan_to_num(matrix(study, "weight")))
        fit = tested.fit
        fits[study] = reported(design, fit.estimate, fit.covariance, tested.is_estimable) | {
            "protein": np.arange(len(y)),
            "signal": fit.signal,
            "residual_variance": tested.variance,
            "residual_df": tested.df,
            "mean_level": np.nanmean(y, axis=1),
            "informs_prior": True,
            "poisson_signal": np.nan,
        }
    return moderated(fits)


@pytest.mark.parametrize("study", ASKED)
def test_intensities_beside_limma(of_intensities, study):
    ours, limma = of_intensities[study], stored("limma", study)
    assert list(ours.residual_df) == list(limma.residual_df)
    # Past ten times the prior variance, we trust the prior less than limma does.
    is_usual = (limma.times_prior < 10).to_numpy()
    assert is_usual.sum() >= 38
    ours, limma = ours[is_usual], limma[is_usual]
    assert list(ours.prior_df) == approx(list(limma.prior_df.clip(upper=1e6)), 1e-5)
    assert list(ours.p_value) == approx(list(limma.p_value), 1e-4)
    if study != "among":
        assert list(ours.estimate) == approx(list(limma.estimate), abs=1e-5)
        assert list(ours.estimate - ours.margin) == approx(list(limma.low), abs=1e-5)


@pytest.mark.parametrize("study", ASKED)
def test_the_count_model_beside_edger(terms, study):
    design, n, exposure = design_of(terms[study]), matrix(study, "n"), matrix(study, "exposure")[0]
    if design.is_between_subjects:
        design, n, exposure = counts._by_subject(design, n, exposure)
    dispersion, edger = np.full(len(n), 0.05), stored("edger", study)
    full, null = (
        counts.regress(model, n * 1.0, exposure, dispersion) for model in (design, design.null)
    )
    assert list(full.deviance) == approx(list(edger.deviance), 1e-4)
    assert list(null.deviance - full.deviance) == approx(list(edger.ratio), 1e-4, 1e-4)
    if study != "among":
        assert list(full.estimate[:, 0]) == approx(list(edger.estimate), abs=2e-3)


def test_the_count_test_is_near_edgers(terms):
    """The dispersions are found in other ways, so the p-values are close and not equal."""
    fits = {}
    for study in ASKED:
        cells = stored("values", study)
        samples = cells.drop_duplicates("sample").assign(is_steady=False)
        tables = ({name: t[name].to_numpy() for name in t} for t in (samples, cells))
        fits[study] = counts.fit_counts(terms[study], *tables)
    for study, ours in moderated(fits).items():
        logs = np.log10([ours.p_value, stored("edger", study).p_value])
        assert np.corrcoef(logs)[0, 1] > 0.97, study
        assert logs[0].sum() / logs[1].sum() == approx(1, abs=0.15), study


def test_the_last_digit_of_a_shared_count_decides_nothing(terms):
    """Engines add the shares of spectra in their own order. Here a mean lies on the limit of 5."""
    cells = stored("values", "unequal")
    samples = cells.drop_duplicates("sample").assign(is_steady=False)
    fits = []
    for five in (5 - 1e-14, 5 + 1e-14):
        shared = cells.assign(n=cells.n.astype(float).mask(cells.protein == 1, five))
        tables = ({name: t[name].to_numpy() for name in t} for t in (samples, shared))
        fits.append(counts.fit_counts(terms["unequal"], *tables))
    below, above = moderated(dict(enumerate(fits))).values()
    assert list(below.p_value) == approx(list(above.p_value), 1e-9)
