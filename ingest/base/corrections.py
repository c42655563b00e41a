"""The corrections to the readers, by which a warehouse knows what to read again.

When a reader comes to store other rows for the same file, add the next number here and in
docs/upgrading.md. A released number keeps its meaning.
"""

from typing import NamedTuple


class Correction(NamedTuple):
    number: int
    kinds: str  # of input, parted by spaces
    formats: str  # as `Summary.format` names them, parted by spaces; empty for all
    text: str


_SEARCHES = "identifications"
_DOCUMENTS = "pepxml mzidentml mztab"
_TABLES = "maxquant fragpipe sage diann proteome_discoverer spectronaut plgs msstats table"

CORRECTIONS = (
    Correction(1, f"proteome {_SEARCHES}", "", "more tags and flags mark contaminants"),
    Correction(
        2,
        _SEARCHES,
        f"{_TABLES} {_DOCUMENTS} percolator mascot_csv",
        "runs keep distinct names and their stated design",
    ),
    Correction(3, _SEARCHES, f"{_TABLES} mztab percolator", "each measurement counts once"),
    Correction(
        4,
        _SEARCHES,
        "maxquant fragpipe diann proteome_discoverer spectronaut table",
        "top-N and LFQ values are no sums",
    ),
    Correction(
        5,
        _SEARCHES,
        f"fragpipe sage proteome_discoverer {_DOCUMENTS}",
        "a chimeric spectrum keeps each peptide",
    ),
    Correction(
        6,
        _SEARCHES,
        "sage diann spectronaut mzidentml mztab",
        "the file's wider q-values and verdicts apply",
    ),
    Correction(7, _SEARCHES, f"fragpipe {_DOCUMENTS}", "a DIA search gives no spectral counts"),
    Correction(8, "samples", "", "a sheet's fractions, replicates and factors are read"),
    Correction(
        9,
        "mrna references standards expected_peptides",
        "",
        "only levels of coding genes are read, each for its own sample",
    ),
    Correction(10, "aliases", "", "non-coding transcripts are no aliases"),
    Correction(
        11,
        _SEARCHES,
        "maxquant diann proteome_discoverer",
        "Proline's exports and tables that were cut down are known for what they are",
    ),
    Correction(12, _SEARCHES, "", "what is no measurement of a protein in a run is left out"),
    Correction(13, "samples", "", "a sheet's excluded runs and repeated replicates are obeyed"),
    Correction(
        14,
        f"{_SEARCHES} samples",
        "maxquant fragpipe sage proteome_discoverer msstats mztab sample_sheet msstats_annotation",
        "the channels of TMT, iTRAQ and SILAC are samples",
    ),
)
LATEST = CORRECTIONS[-1].number


def lacking(kind: str, format_name: str, revision: int) -> tuple[Correction, ...]:
    """What a file has missed, if it was read when `revision` was the latest."""
    return tuple(
        correction
        for correction in CORRECTIONS
        if correction.number > revision
        and kind in correction.kinds.split()
        and (not correction.formats or format_name in correction.formats.split())
    )
