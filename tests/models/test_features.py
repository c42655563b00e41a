import gzip
import inspect
import re

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyteomics import mass

from percell.models import scales
from percell.models.context_features import context_features, feature_names, quick_features
from percell.models.paper_features import FEATURE_NAMES, paper_features
from percell.models.residues import Sequences
from support.labels import AMINO_ACIDS, peptides

# Section 1.3 of the supplement to Lu et al. 2007: length, MH+ and the frequencies that are not 0.
# Its second vector is misprinted with 21 frequencies: a spare 0.067 stands between R and S.
SUPPLEMENT = [
    ("MENDK", 5, 636.266, dict.fromkeys("DEKMN", 0.2)),
    (
        "MENDKGQLVELYVPR",
        15,
        1790.91,
        dict.fromkeys("DGKMNPQRY", 0.067) | dict.fromkeys("ELV", 0.133),
    ),
    ("GQLVELYVPR", 10, 1173.66, dict.fromkeys("EGPQRY", 0.1) | dict.fromkeys("LV", 0.2)),
]


def sequences(*texts):
    return Sequences.from_arrow(pa.array(texts, pa.string()))


def by_name(peptide, recipe):
    vector = paper_features(sequences(peptide), recipe)[0]
    return dict(zip(FEATURE_NAMES[recipe], vector, strict=True))


def context(name, peptide, before="", after=""):
    features = context_features(sequences(peptide), (sequences(before), sequences(after)))
    return features[np.array(feature_names(True)) == name, 0].tolist()


@pytest.mark.parametrize(("peptide", "length", "weight", "frequencies"), SUPPLEMENT)
def test_the_supplements_vectors(peptide, length, weight, frequencies):
    vector = paper_features(sequences(peptide), "lu2007")[0]
    assert vector[0] == length
    assert vector[1] == pytest.approx(weight, rel=5e-6)  # printed to six figures
    assert vector[2:] == pytest.approx([frequencies.get(a, 0) for a in AMINO_ACIDS], abs=5e-4)


def test_the_protocol_has_66_features_with_sums_and_means():
    features = by_name("KKDA", "vogel2008")
    assert len(features) == 66
    assert (features["count_K"], features["frequency_K"]) == (2, 0.5)
    assert (features["sum_net_charge"], features["mean_net_charge"]) == (1, 0.25)


@given(st.text(AMINO_ACIDS, min_size=1, max_size=130))
def test_mass_agrees_with_pyteomics(peptide):
    expected = mass.fast_mass(peptide, charge=1)
    assert by_name(peptide, "lu2007")["mass"] == pytest.approx(expected, abs=2e-3)


def test_scales_are_those_of_aaindex(data):
    with gzip.open(data / "detectability" / "aaindex1.gz", "rt") as file:
        records = {
            record.split()[1]: record for record in file.read().split("//\n") if record.strip()
        }
    cited = re.findall(r'# (\w{4}\d{6}):.*\n +"(\w+)"', inspect.getsource(scales))
    assert [name for _, name in cited] == list(scales.SCALES)
    for accession, name in cited:
        values = dict(zip("ARNDCQEGHILKMFPSTWYV", records[accession].split()[-20:], strict=True))
        assert scales.SCALES[name] == tuple(float(values[a]) for a in AMINO_ACIDS)


@given(st.lists(peptides, min_size=1, max_size=10))
def test_missed_cleavages_and_their_context_agree_with_a_plain_loop(texts):
    features, names = context_features(sequences(*texts), None), np.array(feature_names(False))
    for text, vector in zip(texts, features.T, strict=True):
        sites = [site.start() for site in re.finditer("[KR](?=[^P])", text)]
        padded = f"---{text}---"
        assert vector[names == "missed_cleavages"][0] == 2 * len(sites)
        assert vector[names == "site_before_proline"] == 2 * len(re.findall("[KR]P", text))
        assert vector[names == "missed_cleavage_context"].tolist() == [
            sum(padded[site + 3 + offset] in kind for site in sites)
            for kind in ("D", "E", "KR", "P", "-")
            for offset in (-3, -2, -1, 1, 2, 3)
        ]


def test_flanks_are_read_outwards_from_the_peptide():
    acid, base, proline, _, end = np.eye(5).tolist()
    assert context("flank_before", "AAK", before="GGDK") == base + acid
    assert context("flank_after", "AAK", after="P") == proline + end


def test_an_unknown_flank_is_not_a_protein_end():
    assert context("flank_after", "AAK", after=None) == [0] * 10


maybe_odd = st.none() | st.text(AMINO_ACIDS + "KRPDEKRXUkr*é", max_size=70)


@given(st.lists(st.tuples(maybe_odd, maybe_odd, maybe_odd), max_size=20))
def test_the_compiled_features_are_those_of_numpy(rows):
    pytest.importorskip("percell.models._features", reason="installed without a C compiler")
    peptides, *flanks = (sequences(*(row[i] for row in rows)) for i in range(3))
    expected = context_features(peptides, flanks)
    np.testing.assert_allclose(quick_features(peptides, *flanks), expected, rtol=1e-6)
