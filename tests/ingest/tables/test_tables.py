import csv
import datetime
import gzip
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from percell.ingest.base import limits
from percell.ingest.base.errors import InputError
from percell.ingest.base.reading import Options
from percell.ingest.tables import body
from percell.ingest.tables.table import open_table
from support.identifications import Loaded

COLUMNS = {"protein": "Protein", "spectral_count": "# PSMs"}
CLEAN = "Protein,# PSMs,Note\nPé1,3,a\nP2,2.5,b\nP3,1200,c\n"
EXPECTED = [("Pé1", 3), ("P2", 2.5), ("P3", 1200)]


def load(tmp_path, content, **options):
    path = tmp_path / "table.txt"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return Loaded(path, **{"columns": COLUMNS} | options)


@given(
    rows=st.lists(
        st.lists(st.text('ab1 ,;\t"é\n', max_size=6), min_size=2, max_size=2), min_size=1
    ),
    delimiter=st.sampled_from("\t,;"),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    block=st.sampled_from([16, 64, 2**19]),
)
def test_reads_what_the_csv_module_writes(
    tmp_path_factory, rows, delimiter, line_end, encoding, quoting, block
):
    rows = [[f"id{number}", *row, "", "end"] for number, row in enumerate(rows)]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n", quoting=quoting)
    writer.writerows([["id", "x", "y", "empty", "z"], *rows])
    path = tmp_path_factory.mktemp("table") / "table"
    path.write_bytes(text.getvalue().replace("\n", line_end).encode(encoding))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(body, "BLOCK_BYTES", block)
        found = list(open_table(path, Options(), ["id", "z"]).rows(range(5)))
    assert [cells for _, cells in found] == [[c.strip(" ") or None for c in row] for row in rows]
    lines = text.getvalue().split("\n")
    assert all(cells[0] in lines[line - 1] for line, cells in found)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        CLEAN.encode() + b"\n\nMade by M\xfcller\n",
        CLEAN.rstrip(),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace(",", ";").replace("2.5", "2,5").replace("1200", "1.200"),
        CLEAN.replace("1200", '"1,200"'),
        CLEAN.replace(",", " , "),
        CLEAN.replace("Protein,# PSMs", "PROTEIN,X..PSMs"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace(",b\n", "\n\n,,\n# a comment\n"),
        CLEAN.replace(",a", ',5" disc').replace(",c", ',"open'),
        'Table 1, "Protein counts\nProtein\n\n' + CLEAN + "\nSource: us, 2020\nSee also, p. 3\n",
        CLEAN + "Total,1205.5,\n",
        "#" + CLEAN,
        '"Protein" "# PSMs"\n"1" "Pé1" 3\n"2" "P2"   2.5\n"3" "P3" 1200\n',
    ],
)
def test_files_as_people_save_them(tmp_path, content):
    loaded = load(tmp_path, content)
    assert loaded.rows("protein, spectral_count") == EXPECTED
    assert loaded.accounted == 3


def test_joined_files_repeat_their_header(tmp_path):
    loaded = load(tmp_path, CLEAN + "\ufeff" + CLEAN)
    assert loaded.rows("protein, spectral_count") == EXPECTED * 2
    assert loaded.summary.skipped == {"repeated header": 1}


def test_a_guessed_code_page_is_called_out_and_can_be_set(tmp_path):
    content = "Protein,# PSMs\nШищ,3\n".encode("cp1251")
    assert "cp1252" in load(tmp_path, content).summary.notes[0]
    assert load(tmp_path, content, encoding="cp1251").column("protein") == ["Шищ"]


@pytest.mark.parametrize("content", ["P1\t3\nP2\t4\n", "name\tn\nP1\t3\nP2\t4\n"])
def test_positions_need_no_header(tmp_path, content):
    loaded = load(tmp_path, content, columns={"protein": 1, "spectral_count": 2})
    assert loaded.rows("protein, spectral_count") == [("P1", 3), ("P2", 4)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("2.5", "-2"), r"line 3: in column '# PSMs', '-2' is negative"),
        (CLEAN.replace("2.5", "many"), r"line 3: .*'many' is not a number"),
        (CLEAN.replace("2.5", "Inf"), r"line 3: .*not finite"),
        (CLEAN.replace("P3", "1-Mar"), r"line 4: .*'1-Mar' is a date"),
        (CLEAN.replace("P2", "P2,x"), r"line 3: the row has 4 fields and the header 3"),
        (CLEAN[:-5], r"line 4: the file is cut off"),
        (CLEAN.replace(",a", ',"a').replace(",c", ',c"'), r"line 2: a quote opens here"),
        ("Protein\t# PSMs\nP1\t1,234\n", r"line 2: .*set decimal"),
        ("Protein;# PSMs\nP1;1.234\n", r"'1.234' .*set decimal"),
        ("Protein,# PSMs\n", r"no rows"),
        ("Protein,# PSMs\nP1,NA\n", r"every row has no protein, count or intensity"),
        ("Protein,# PSM\nP1,1\n", r"no column '# PSMs'; did you mean '# PSM'"),
        ("Protein,# PSMs,# PSMs\nP1,1,2\n", r"columns 2 and 3"),
        (" \n\n", r"empty"),
        (b"\x01\xa1F\0\0\0\x02\x03" * 9, r"binary data"),
        (gzip.compress(CLEAN.encode() + b"P4,1,d\n" * 200_000)[:-20], r"cut off"),
    ],
    ids=lambda value: None if isinstance(value, str) else "bytes",
)
def test_damage_is_named(tmp_path, content, message):
    with pytest.raises(InputError, match=rf"table\.txt.*{message}"):
        load(tmp_path, content)


@pytest.mark.parametrize(("decimal", "count"), [(",", 1.234), (".", 1234)])
def test_decimal_settles_the_doubt(tmp_path, decimal, count):
    loaded = load(tmp_path, "Protein\t# PSMs\nP1\t1,234\n", decimal=decimal)
    assert loaded.column("spectral_count") == [count]


def test_line_length_is_limited(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_LINE_BYTES", 1000)
    with pytest.raises(InputError, match="longer than the limit"):
        load(tmp_path, CLEAN + "x" * 10**6)


def test_odd_paths_and_headers_stay_text(tmp_path):
    path = tmp_path / "it's [1] {x}.csv"
    path.write_text("Protein,n'); drop table records; --\nP'1,2\n")
    loaded = Loaded(path, columns={"protein": "Protein", "spectral_count": "n*"})
    assert loaded.rows("protein, run") == [("P'1", "n'); drop table records; --")]
    assert list(tmp_path.iterdir()) == [path]


def workbook(path, **sheets):
    import openpyxl

    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_the_sheet_with_the_columns_is_read(tmp_path):
    table = [["Table S1"], [], ["Protein", "# PSMs"], *EXPECTED, [], ["Unpublished"]]
    path = workbook(tmp_path / "a.xlsx", legend=[["About"]], data=table)
    loaded = Loaded(path, columns=COLUMNS)
    assert loaded.rows("protein, spectral_count") == EXPECTED
    assert loaded.column("row_number") == [4, 5, 6]
    assert loaded.summary.skipped == {}


def test_workbooks_in_doubt_are_refused(tmp_path):
    header = ["Protein", "# PSMs"]
    dated = [header, [datetime.date(2020, 9, 2), 1]]
    path = workbook(tmp_path / "a.xlsx", one=[header, ["P1", 1]], two=dated)
    with pytest.raises(InputError, match=r"several sheets .*one, two"):
        Loaded(path, columns=COLUMNS)
    with pytest.raises(InputError, match=r"sheet 'two', row 2: .*is a date"):
        Loaded(path, columns=COLUMNS, sheet="two")
    with pytest.raises(InputError, match="no sheet 'three'"):
        Loaded(path, columns=COLUMNS, sheet="three")


def test_parquet(tmp_path):
    import duckdb

    path = tmp_path / "a.parquet"
    rows = duckdb.connect().sql(
        """from (values ('P1', 1.234), ('P2', null)) t(Protein, "# PSMs")"""
    )
    rows.write_parquet(str(path))
    loaded = Loaded(path, columns=COLUMNS)
    assert loaded.rows("protein, spectral_count") == [("P1", 1.234)]
    assert loaded.accounted == 2
    path.write_bytes(path.read_bytes()[:-9])
    with pytest.raises(InputError, match="cut off"):
        Loaded(path, columns=COLUMNS)
