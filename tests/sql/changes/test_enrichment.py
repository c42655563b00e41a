import numpy as np
import pytest
from pytest import approx
from scipy import stats

from support.given import model_rows
from support.quantities import column, query


def enrichment(changes, terms, q_values=None, members=None, role="contrast"):
    """Without q-values there is one sample a side, and the changes are Z-scores."""
    tests = [
        ("c", i, (members or {}).get(i, i), change, q_values and q_values[i])
        for i, change in enumerate(changes)
    ]
    pairs = [(term, str(i)) for term, ids in terms.items() for i in ids]
    keys = dict.fromkeys(["comparison", "protein_id", "members"], "text")
    given = {
        "tests": query(tests, **keys, log2_fold_change="double", q_value="double"),
        "int_changes": "select *, 's' as study, protein_id as protein_number from tests",
        "int_study_groups": "from int_changes",
        # Counts whose Z-score is the change, to a part in a thousand.
        "int_compared_proteins": "select *, 1e12 as total_a, 1e12 as total_b, 2e6 as count_b,"
        " 2e6 + 2e3 * log2_fold_change as count_a from tests",
        "int_regulation": "select *, '' as regulation from int_changes limit 0",
        "int_designs": [{"comparison": "c", "residual_df": 4 if q_values else 0}],
        "int_quantified_terms": [{"comparison": "c", "role": role, "is_compared": True}],
        "stg_annotations": [
            {"term": term, "id": i, "term_name": term, "category": "P"} for term, i in pairs * 2
        ],
        "int_id_matches": [{"id": i, "protein_id": i} for i in {i for _, i in pairs}],
    }
    return model_rows("enrichment", given)


@pytest.mark.parametrize("n", [12, 1500])
def test_p_and_q_values_agree_with_scipy(n):
    generator = np.random.default_rng(n)
    z = generator.normal(1, 4, n)
    sizes = generator.integers(2, n, 8)
    terms = {f"drawn {i}": generator.choice(n, k, replace=False) for i, k in enumerate(sizes)}
    terms |= {"top": np.argsort(-z)[: n // 4], "with undetected": np.arange(n + 50)}
    rows = enrichment(z, terms | {"single": [0]})
    for direction, changed in {"up": z > 2.58, "down": z < -2.58}.items():
        members = {term: ids[ids < n] for term, ids in terms.items()}
        p = {
            term: stats.hypergeom.sf(changed[ids].sum() - 1, n, len(ids), changed.sum())
            for term, ids in members.items()
        }
        q = dict(zip(p, stats.false_discovery_control(list(p.values())), strict=True))
        folds = {term: changed[ids].mean() / changed.mean() for term, ids in members.items()}
        for name, expected in {"p_value": p, "q_value": q, "fold_enrichment": folds}.items():
            assert column(rows, name, "term", direction=direction) == approx(
                expected, abs=0, rel=1e-6
            )


def test_replicates_decide_what_has_changed():
    rows = enrichment([9, 9, 2, -9], {"t": [0, 1, 2, 3]}, [0.01, 0.5, 0.04, 0.5])
    assert column(rows, "n_changed", "direction") == {"up": 2, "down": 0}


def test_nothing_changed_is_no_enrichment():
    rows = enrichment([0.1, -1, None], {"t": [0, 1]})
    assert [(row["fold_enrichment"], row["p_value"]) for row in rows] == [(None, 1)] * 2


def test_a_group_is_in_the_terms_of_its_members_once():
    rows = enrichment([1, 1, 1], {"t": [1, 7, 8]}, [0.01, 0.5, 0.5], members={0: "0;7;8"})
    assert column(rows, "n_changed_in_term", "direction") == {"up": 1, "down": 0}
    assert column(rows, "n_detected_in_term", "direction") == {"up": 2, "down": 2}


def test_a_difference_among_groups_has_no_direction():
    rows = enrichment([2, 1, 3], {"t": [0, 1]}, [0.01, 0.5, 0.01], role="among")
    assert column(rows, "n_changed", "direction") == {"any": 2}
