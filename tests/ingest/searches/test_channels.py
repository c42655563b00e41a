"""The channels of each producer's tables. The rows are made up."""

import pytest

from percell.ingest.base.errors import InputError
from support.identifications import Loaded, write

ITRAQ = ["114", "115", "116", "117"]
EVIDENCE = "Sequence | Modified sequence | Leading razor protein | Raw file | Charge | Intensity"
GROUPS = "Protein IDs | Majority protein IDs"
PSM = "Spectrum | Peptide | Charge | Hyperscore | Intensity | Protein | Purity | Quan Usage"
DISCOVERER = "Annotated Sequence | Master Protein Accessions | Spectrum File | Charge | First Scan"
MSSTATS = "ProteinName | PeptideSequence | Charge | PSM | Mixture | Run | Channel | Condition"
REPORT = "Index | NumberPSM | Gene | MaxPepProb | ReferenceIntensity | a | b"


def numbered(pattern, first=1):
    return " | ".join(pattern.format(first + i) for i in range(4))


CORRECTED, PLAIN = numbered("Reporter intensity corrected {}"), numbered("Reporter intensity {}")
# Lines of the file; its labels; and the run, intensity and channels of each record.
# The intensity is that of the precursor, or else the sum of the channels.
TABLES = {
    "maxquant: corrected reporters are preferred": (
        [f"{EVIDENCE} | {CORRECTED} | {PLAIN}", "AAK | _AAK_ | P1 | r | 2 | 90"
         " | 1 | 2 | 0 | 4 | 5 | 6 | 7 | 8"],
        ITRAQ, [("r", 90, [1, 2, None, 4])],
    ),
    "maxquant: empty corrected reporters give way": (
        [f"{EVIDENCE} | {CORRECTED} | {PLAIN}", "AAK | _AAK_ | P1 | r | 2 | 90"
         " |  |  |  |  | 5 | 6 | 7 | 8"],
        ITRAQ, [("r", 90, [5, 6, 7, 8])],
    ),
    "maxquant: experiments, without their totals": (
        [" | ".join([GROUPS, *(numbered("Reporter intensity {}" + name, 0)
                               for name in ("", " a", " b")), "Intensity a | Intensity b"]),
         "P1 | P1 | 6 | 8 | 10 | 12 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 70 | 80"],
        ITRAQ, [("a", 70, [1, 2, 3, 4]), ("b", 80, [5, 6, 7, 8])],
    ),
    "maxquant: three SILAC labels": (
        [f"{EVIDENCE} | Intensity H | Intensity L | Intensity M | Ratio H/L",
         "AAK | _AAK_ | P1 | r | 2 | 60 | 30 | 10 | 20 | 9"],
        ["light", "medium", "heavy"], [("r", 60, [10, 20, 30])],
    ),
    "fragpipe: channels are headed by their samples": (
        [f"{PSM} | wt | ko | pool | NA",
         "r.1.1.2 | AAK | 2 | 30 | 90 | P1 | 1 | true | 1 | 2 | 3 | 0"],
        ITRAQ, [("r", 90, [1, 2, 3, None])],
    ),
    "proteome discoverer: C comes after N": (
        [f"{DISCOVERER} | Abundance: 127C | Abundance: 126 | Abundance: 127N",
         "[K].aAk.[L] | P1 | r.raw | 2 | 7 | 3 | 1 | 2"],
        ["126", "127N", "127C"], [("r", 6, [1, 2, 3])],
    ),
    "msstatstmt: a row for each channel": (
        [f"{MSSTATS} | Intensity", "P1 | AAK | 2 | AAK_2 | m | r | 127C | x | 3",
         "P1 | AAK | 2 | AAK_2 | m | r | 127N | y | 2"],
        ["127N", "127C"], [("r", 5, [2, 3])],
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", TABLES)
def test_table(tmp_path, name):
    lines, labels, expected = TABLES[name]
    loaded = Loaded(write(tmp_path / "results.txt", *lines))
    assert loaded.summary.kit.labels == labels
    assert sorted(loaded.rows("run, intensity, channels")) == expected
    assert loaded.accounted == len(lines) - 1


def test_fragpipe_names_its_samples_and_its_empty_channels(tmp_path):
    lines = TABLES["fragpipe: channels are headed by their samples"][0]
    stated = Loaded(write(tmp_path / "psm.tsv", *lines)).summary.kit.stated
    assert [(said.sample, said.is_empty) for said in stated] == [
        ("wt", False), ("ko", False), ("pool", False), (None, True),
    ]  # fmt: skip


@pytest.mark.parametrize("values", ["21 | 19", "1 | -1"])
def test_abundances_and_ratios_of_a_tmt_report_are_the_same_intensities(tmp_path, values):
    loaded = Loaded(write(tmp_path / "report.tsv", REPORT, f"P1 | 5 | G | 1 | 20 | {values}"))
    assert sorted(loaded.rows("run, intensity")) == [("a", 2**21), ("b", 2**19)]


def test_sage_joins_reporters_by_file_and_scan(tmp_path):
    header = "peptide | proteins | filename | scannr | rank | label | charge | hyperscore"
    results = write(
        tmp_path / "results.sage.tsv",
        f"{header} | sage_discriminant_score | spectrum_q",
        "AAK | P1 | a.mzML | scan=1 | 1 | 1 | 2 | 30 | 1 | 0.001",
        "CCK | P1 | b.mzML | scan=1 | 1 | 1 | 2 | 30 | 1 | 0.001",
    )
    write(
        tmp_path / "tmt.tsv",
        f"filename | scannr | ion_injection_time | {numbered('tmt_{}')}",
        "b.mzML | scan=1 | 50 | 5 | 6 | 7 | 8",
        "a.mzML | scan=2 | 50 | 9 | 9 | 9 | 9",
        "a.mzML | scan=1 | 50 | 1 | 2 | 3 | 4",
    )
    assert sorted(Loaded(results).rows("peptide, channels")) == [
        ("AAK", [1, 2, 3, 4]),
        ("CCK", [5, 6, 7, 8]),
    ]


def test_a_row_that_discoverer_rejects_has_a_reason(tmp_path):
    header = f"{DISCOVERER} | Abundance: 126 | Abundance: 127 | Quan Info"
    rows = [
        f"AAK | P1 | r.raw | 2 | {n} | 1 | 2 | {said}" for n, said in enumerate(["", "Rejected"])
    ]
    loaded = Loaded(write(tmp_path / "psms.txt", header, *rows))
    assert set(loaded.column("excluded")) == {None, "rejected for quantification"}


def test_one_label_cannot_have_two_conditions(tmp_path):
    rows = [f"P1 | AAK | 2 | AAK_2 | m | {cells} | 3" for cells in ("r | 126 | x", "s | 126 | y")]
    rows.append("P1 | AAK | 2 | AAK_2 | m | r | 127 | y | 3")
    with pytest.raises(InputError, match="126 of 'm' is given to the conditions"):
        Loaded(write(tmp_path / "a.csv", f"{MSSTATS} | Intensity", *rows))


@pytest.mark.parametrize(
    ("header", "channels", "labels"),
    [
        ("S 127C | S 126 | S 127N", "S *", ["126", "127N", "127C"]),
        ("c | a | b", ["a", "b", "c"], ["1", "2", "3"]),
    ],
)
def test_any_table_by_its_channels(tmp_path, header, channels, labels):
    path = write(tmp_path / "a.tsv", f"protein | {header}", "P1 | 3 | 1 | 2")
    loaded = Loaded(path, columns={"protein": "protein", "channels": channels})
    assert (loaded.summary.kit.labels, loaded.column("channels")) == (labels, [[1, 2, 3]])
    assert loaded.summary.labelling == "reporters only"


def test_pulsed_silac_is_called_out_and_not_used(tmp_path):
    header = f"{EVIDENCE} | Intensity L | Intensity H | Ratio H/L"
    row = "AAK | _AAK_ | P1 | pSILAC_6h | 2 | 30 | 10 | 20 | 2"
    loaded = Loaded(write(tmp_path / "evidence.txt", header, row))
    assert loaded.rows("intensity, channels") == [(None, None)]
    assert any("pulsed" in note.lower() for note in loaded.summary.notes)
