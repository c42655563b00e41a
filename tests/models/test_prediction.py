import subprocess
import sys

import duckdb
import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from sklearn.neural_network import MLPClassifier

from percell.models.context_features import context_features
from percell.models.errors import ModelError
from percell.models.forest import Forest, fit_forests
from percell.models.labels import Labels
from percell.models.paper_features import paper_features
from percell.models.residues import Sequences
from percell.models.shipped import FILE_OF_RULE
from percell.models.udf import register_udf
from support.labels import RULE, columns, flanked_peptides, scores, simulated_labels


@pytest.mark.parametrize("has_compiler", [True, False])
def test_the_network_predicts_as_scikit_learn_does(network_model, has_compiler, monkeypatch):
    if not has_compiler:
        monkeypatch.setattr("percell.models.context_features.fill", None)
    labels, network = simulated_labels(300, seed=1), network_model.classifier
    peptides, *flanks = (Sequences.from_arrow(column) for column in labels.columns[:3])
    features = context_features(peptides, flanks).T.astype(float)
    reference = MLPClassifier([len(network.hidden_bias)])
    reference.partial_fit(features, labels["is_observed"].to_pylist(), classes=[False, True])
    reference.coefs_ = [network.hidden_weights.T, network.output_weights[:, None]]
    reference.intercepts_ = [network.hidden_bias, np.array([network.output_bias])]
    expected = reference.predict_proba(features)[:, 1]
    assert scores(network_model, labels) == pytest.approx(expected, abs=1e-5)


def test_the_forest_predicts_as_scikit_learn_does():
    labels, unseen = Labels.from_arrow(simulated_labels(300)), simulated_labels(300, seed=1)
    bags = fit_forests(paper_features(labels.peptides, "lu2007"), labels.observed, seed=0)
    features = paper_features(Sequences.from_arrow(unseen["peptide"]), "lu2007")
    expected = np.mean([bag.predict_proba(features)[:, 1] for bag in bags], axis=0)
    assert scores(Forest.from_scikit_learn("lu2007", bags), unseen) == pytest.approx(expected)


@given(rows=flanked_peptides)
def test_a_score_is_a_probability_whatever_its_batch(model, rows):
    together = model.predict(*columns(rows))
    assert np.all((together >= 0) & (together <= 1))
    for index in {0, len(rows) // 2, len(rows) - 1}:
        assert model.predict(*columns([rows[index]])) == pytest.approx(together[index], abs=1e-9)


@pytest.mark.parametrize(
    "reshape",
    [
        lambda array: array.cast(pa.large_string()),
        lambda array: array.cast(pa.string_view()),
        lambda array: pa.chunked_array([array[:7], array[:0], array[7:]]),
        lambda array: pa.concat_arrays([array[:5], array])[5:],
    ],
)
def test_any_layout_of_strings_gives_the_same_scores(network_model, reshape):
    plain = [column.combine_chunks() for column in simulated_labels(2100, seed=1).columns[:3]]
    assert np.array_equal(
        network_model.predict(*map(reshape, plain)), network_model.predict(*plain)
    )


def test_no_peptides_give_no_scores(model):
    assert scores(model, simulated_labels(1)[:0]).shape == (0,)


def test_another_digest_rule_is_refused(network_model):
    network_model.require_rule(RULE)
    with pytest.raises(ModelError, match=r"\{P\};2.*\{P\};1"):
        network_model.require_rule("[KR]|{P};1")


def test_the_udf_scores_with_the_model_registered_last(network_model, forest_model):
    labels = simulated_labels(5000, seed=2)
    query = "select detectability(peptide, flank_before, flank_after) as p from labels"
    with duckdb.connect() as connection:
        for model in (forest_model, network_model):
            register_udf(connection, model)
            assert np.array_equal(connection.sql(query).fetchnumpy()["p"], scores(model, labels))


def test_the_udf_takes_null_flanks_and_gives_null_for_no_peptide(model):
    with duckdb.connect() as connection:
        register_udf(connection, model)
        rows = connection.sql(
            "select detectability(p, null, '') from (values ('PEPTIDEK'), (null)) as t(p)"
        ).fetchall()
    assert rows == [(model.predict(*columns([("PEPTIDEK", None, "")]))[0],), (None,)]


def test_scoring_with_a_shipped_model_imports_no_slow_library():
    script = f"""
import sys
import duckdb
sys.modules["pandas"] = sys.modules["sklearn"] = sys.modules["scipy"] = None
from percell.models.model import Model
from percell.models.shipped import shipped_model
from percell.models.udf import register_udf
connection = duckdb.connect()
register_udf(connection, Model.from_bytes(shipped_model({next(iter(FILE_OF_RULE))!r})))
print(connection.sql("select detectability('GQLVELYVPR', 'ENDK', 'KCSA')").fetchall()[0][0])
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert 0 < float(done.stdout) < 1
