"""No file fits two formats, so the order in which they are tried decides nothing."""

import pytest

from percell.ingest.base import limits
from percell.ingest.base.errors import InputError
from percell.ingest.base.reading import Options
from percell.ingest.searches.formats import FORMATS
from percell.ingest.sheets import quantifiers
from percell.ingest.tables.preview import Preview
from support import documents, producers, tables
from support.identifications import Loaded, write
from support.readers import saved

DOCUMENTS = {
    "pepxml": documents.PEPXML,
    "protxml": documents.PROTXML,
    "mzidentml": documents.MZIDENTML,
    "mztab": documents.MZTAB,
    "idxml": producers.IDXML,
    "xtandem": producers.XTANDEM,
}
TABLES = [*tables.USUAL.items(), *tables.VERSIONS.items(), *producers.TABLES.items()]


def claimants(path):
    """The formats that would read the file, or refuse it as one of theirs."""
    preview = Preview(path, Options())
    found = list(filter(None, [quantifiers.detect(preview)]))
    for known in FORMATS:
        try:
            found += [known.name] if known.detect(preview) else []
        except InputError:
            found.append(known.name)
    return found


def test_no_fixture_fits_another_format(tmp_path):
    for case, (rows, *_) in TABLES:
        assert claimants(write(tmp_path / "results", *rows)) == [case.split()[0]], case
    for name, text in DOCUMENTS.items():
        assert claimants(saved(tmp_path, text)) == [name]
    covered = {case.split()[0] for case, _ in TABLES} | DOCUMENTS.keys()
    assert covered == {known.name for known in FORMATS}


def test_no_real_file_fits_another_format(data):
    seen = set()
    for path in filter(lambda path: path.is_file(), data.rglob("*")):
        found = claimants(path)
        seen.update(found)
        assert len(found) < 2, path
        if path.parent.parent == data / "formats":
            assert found in ([], [path.parent.name]), path
    assert seen >= {known.name for known in FORMATS}


@pytest.mark.parametrize("delimiter", "\t,")
def test_the_columns_are_limited(tmp_path, monkeypatch, delimiter):
    monkeypatch.setattr(limits, "MAX_COLUMNS", 4)
    wide = ["pg | a | b | c | d", "P1 | 1 | 2 | 3 | 4"]
    with pytest.raises(InputError, match="has 5 columns, past the limit of 4"):
        Preview(write(tmp_path / "wide", *wide, delimiter=delimiter), Options())
    listed = write(tmp_path / "long", "pg | a", "P1;P2;P3;P4;P5;P6 | 1", delimiter=delimiter)
    assert Loaded(listed).column("intensity") == [1]
