"""Tests across plexes, on simulated reporter ions."""

import numpy as np
import pytest
from pytest import approx

from support.studies import Study, changes, judged

REFERENCES = "from int_sample_attributes where attribute = 'condition' and value = 'r'"
ROLE = f"if(sample_id in (select sample_id {REFERENCES}), 'reference', 'sample')"


def labelled(levels, sheet, labelling):
    """The changes of a against b, where the condition r marks the reference channels."""
    further = {
        "int_samples": "select sample_id, value as condition from int_sample_attributes"
        " where attribute = 'condition' and value <> 'r'",
        "int_sample_keys": "select distinct sample_id, sample_key, sample_key as plex_key,"
        f" '{labelling}' as labelling, true as is_channel, {ROLE} as role from cells",
        "int_channels": f"select sample_id, value as plex_id, {ROLE} as role"
        " from int_sample_attributes where attribute = 'plex'",
    }
    return changes(judged({"s": Study(2**levels, sheet)}, further, scale_by="none"))["s"]


def test_a_reference_bridges_two_plexes_with_its_own_noise():
    random = np.random.default_rng(1)
    plex_effects = np.repeat(random.normal(0, 1, (2000, 2)), 4, axis=1)
    levels = 20 + plex_effects + random.normal(0, 0.2, (2000, 8))
    found = labelled(levels, {"condition": "raaarbbb", "plex": "11112222"}, "precursors")
    by_hand = levels @ np.array([-1, 1 / 3, 1 / 3, 1 / 3, 1, -1 / 3, -1 / 3, -1 / 3])
    assert found.log2_fold_change.to_numpy() == approx(by_hand, abs=1e-3)
    # Without the references' noise, the errors would be half as large, and a third would pass.
    assert (found.p_value < 0.05).mean() == approx(0.05, abs=0.02)


@pytest.mark.parametrize(("labelling", "is_floored"), [("reporters", True), ("precursors", False)])
def test_what_reporters_take_from_changed_neighbours_is_no_change(labelling, is_floored):
    random = np.random.default_rng(2)
    truth = np.where(np.arange(1000) < 150, 2.0, 0)
    carried = random.normal(0, 0.12, 1000)
    levels = 20 + np.outer(truth + carried, [1] * 5 + [0] * 5) + random.normal(0, 0.03, (1000, 10))
    sheet = {"condition": "aaaaabbbbb", "plex": "1" * 10}
    is_called = labelled(levels, sheet, labelling).q_value.to_numpy() < 0.05
    assert is_called[:150].all()
    assert (is_called[150:].mean() < 0.03) == is_floored
