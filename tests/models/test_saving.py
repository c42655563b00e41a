import gzip
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from percell.models.errors import ModelError
from percell.models.model import FORMAT_VERSION, Model
from support.labels import scores, simulated_labels


def edited(model, path, value):
    saved = place = json.loads(gzip.decompress(model.to_bytes()))
    for key in path[:-1]:
        place = place[key]
    place[path[-1]] = value
    return gzip.compress(json.dumps(saved).encode())


def test_a_saved_model_comes_back_the_same(model):
    loaded, labels = Model.from_bytes(model.to_bytes()), simulated_labels(200, seed=1)
    assert np.array_equal(scores(loaded, labels), scores(model, labels))
    for name in ("recipe", "digest_rule", "validation", "importance"):
        assert getattr(loaded, name) == getattr(model, name)
    assert loaded.to_bytes() == model.to_bytes()


def test_a_saved_model_holds_no_training_peptide(model):
    text = gzip.decompress(model.to_bytes()).decode()
    assert not [p for p in simulated_labels(400)["peptide"].to_pylist() if p in text]


@pytest.mark.parametrize(
    "data",
    [b"", b"peptide,observed\n", gzip.compress(b"[1]", mtime=0), gzip.compress(b"\xff", mtime=0)],
)
def test_other_files_are_refused(data):
    with pytest.raises(ModelError, match="not a saved percell model"):
        Model.from_bytes(data)


@given(where=st.floats(0.01, 0.99))
def test_a_cut_or_corrupted_file_is_refused(network_model, where):
    data = network_model.to_bytes()
    at = int(where * len(data))
    for damaged in (data[:at], data[:at] + bytes([data[at] ^ 0xFF]) + data[at + 1 :]):
        with pytest.raises(ModelError, match="damaged"):
            Model.from_bytes(damaged)


def test_a_newer_format_is_refused(network_model):
    with pytest.raises(ModelError, match="upgrade percell"):
        Model.from_bytes(edited(network_model, ["version"], FORMAT_VERSION + 1))


@pytest.mark.parametrize(
    ("name", "path", "value"),
    [
        ("network_model", ["recipe"], "other"),
        ("network_model", ["recipe"], "lu2007"),
        ("network_model", ["validation"], [[0.5]]),
        ("network_model", ["classifier"], None),
        ("network_model", ["classifier", "uses_flanks"], False),
        ("network_model", ["classifier", "output_weights"], [1.0]),
        ("network_model", ["classifier", "hidden_bias", 0], float("nan")),
        ("forest_model", ["classifier", "trees"], []),
        ("forest_model", ["classifier", "trees", 0, "left", 0], 0),
        ("forest_model", ["classifier", "trees", 0, "right", 0], 10**6),
        ("forest_model", ["classifier", "trees", 0, "feature", 0], 66),
        ("forest_model", ["classifier", "trees", 0, "value", -1], 1.5),
        ("forest_model", ["classifier", "trees", 0, "value"], [0.5]),
    ],
)
def test_contents_that_do_not_fit_together_are_refused(request, name, path, value):
    with pytest.raises(ModelError, match="damaged"):
        Model.from_bytes(edited(request.getfixturevalue(name), path, value))
