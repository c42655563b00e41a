"""Labels, their spellings and their order. The masses are those of the kits' data sheets."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from percell.ingest.base.kits import Kit, by_mass, label_in, label_of, numbered_kit

TMT11 = {
    "126": 126.127726, "127N": 127.124761, "127C": 127.131081, "128N": 128.128116,
    "128C": 128.134436, "129N": 129.131471, "129C": 129.137790, "130N": 130.134825,
    "130C": 130.141145, "131N": 131.138180, "131C": 131.144499,
}  # fmt: skip


@given(st.permutations(list(TMT11)))
def test_labels_sort_by_mass(labels):
    assert by_mass(labels) == sorted(TMT11, key=TMT11.get)


@pytest.mark.parametrize(
    ("label", "spellings"),
    [
        ("127N", ["127N", "127n", "127_N", "TMT127N", "TMTpro-127N", "tmt10plex-127N", "X127N"]),
        ("126", ["126", "126.0", "TMT126", "126C", "Channel 126", "TMT6-126"]),
        ("114", ["iTRAQ114", "ITRAQ4PLEX-114", "iTRAQ reagent 114"]),
        ("heavy", ["H", "Heavy", "SILAC heavy", "Dimethyl8"]),
        ("3", ["3", "03", "channel.3", "Reporter intensity corrected 3", "tmt_3"]),
        (None, ["120", "136", "1270", "label free sample", "wt", "lighthouse", "127N 128C"]),
    ],
)
def test_spellings(label, spellings):
    assert [label_of(cell) for cell in spellings] == [label] * len(spellings)


def test_a_header_gives_its_label_and_the_rest():
    assert label_in("Abundance: 128C") == ("128C", "Abundance")
    assert label_in("patient1280") is None


@pytest.mark.parametrize(
    ("size", "first", "last"), [(4, "114", "117"), (8, "113", "121"), (10, "126", "131N"),
                                (16, "126", "134N"), (18, "126", "135N"), (35, "1", "35")]
)  # fmt: skip
def test_numbered_channels_get_the_labels_of_their_kit(size, first, last):
    labels = numbered_kit(size).labels
    assert (len(labels), labels[0], labels[-1]) == (size, first, last)


def test_a_label_without_its_letter_is_known_only_where_it_is_alone():
    assert "127" not in Kit(list(TMT11)).spellings(2)
    assert {"127", "127N"} <= set(numbered_kit(6).spellings(2))
    assert "131" in numbered_kit(10).spellings(10)
