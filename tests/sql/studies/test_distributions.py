"""The special functions, against scipy."""

import pandas as pd
import pytest
from pytest import approx
from scipy import special, stats

from support.given import macro_rows

X = [1, 1.5, 2, 3.7, 10, 55.5, 1e3, 1e6]


@pytest.mark.parametrize(
    ("macro", "expected", "xs", "rel"),
    [
        ("log_gamma", special.gammaln, [1e-3, 0.5, *X], 1e-9),
        ("digamma", special.digamma, [1e-3, 0.5, *X], 1e-9),
        ("trigamma", lambda x: special.polygamma(1, x), [1e-3, 0.5, *X], 1e-9),
        ("t_975", lambda df: stats.t.ppf(0.975, df), X, 1e-6),
    ],
)
def test_functions_of_one_number(macro, expected, xs, rel):
    rows = macro_rows(f"select {{{{ {macro}('x') }}}} as y from xs", xs=[{"x": x} for x in xs])
    assert [row["y"] for row in rows] == approx(list(expected(xs)), rel, 1e-10)


@pytest.mark.parametrize("above", [1, 2, 7])
def test_f_tails_from_the_centre_to_far_out(above):
    cases = [{"f": t * t, "df": df} for t in (0, 1e-3, 0.5, 1.7, 1.8, 3, 12.0) for df in X]
    template = f"{{{{ with_f_test('cases', 'f', '{above}', 'df') }}}}"
    rows = pd.DataFrame(macro_rows(template, cases=cases))
    assert list(rows.p_value) == approx(list(stats.f.sf(rows.f, above, rows.df)), 1e-6, 0)
