"""From the runs of files and the rows of sheets to samples."""

import duckdb
import pytest

from percell.config.settings import Settings
from percell.dbt.compiler import compile_graph
from percell.dbt.folders import BUILT_IN
from percell.ingest.base.reading import Destination, Options
from percell.ingest.sheets.samples import read_samples
from percell.storage.migrate import migrate
from percell.storage.names import replace_relations
from support.readers import saved


@pytest.fixture(scope="module")
def graph():
    return compile_graph([BUILT_IN], Settings().variables() | {"has_model": False})


class Raw:
    """An empty warehouse, which is given runs without their identifications."""

    def __init__(self, graph, folder):
        self.graph, self.folder, self.n_sources, self.made = graph, folder, 0, set()
        self.connection = duckdb.connect(config={"threads": 1})
        migrate(self.connection, folder, 0)

    def insert(self, table, **row):
        marks = ", ".join("?" * len(row))
        statement = f"insert into raw.{table} ({', '.join(row)}) values ({marks})"
        self.connection.execute(statement, list(row.values()))

    def source(self, path, kind, table=None):
        self.n_sources += 1
        texts = dict.fromkeys(["path", "pattern", "reading", "sha256", "stamp"], path)
        found = {"kind": kind, "format": "tool", "format_table": table, "is_filtered": True}
        rest = {"n_bytes": 1, "notes": [], "job_id": 1}
        self.insert("sources", source_id=self.n_sources, **texts, **found, **rest)
        self.insert("active_sources", source_id=self.n_sources, source=path, name=path, scale=1)
        return self.n_sources

    def file(self, path, *runs, table="ions", **flags):
        """Each run is its name, and then any stated sample, fraction and condition."""
        flags = {"n_records": 1, "has_targets": True, "has_intensities": True} | flags
        flags |= {"has_spectra": False, "has_counts": False}
        source_id = self.source(path, "identifications", table)
        for run in runs:
            names = ["run", "stated_sample", "stated_fraction", "stated_condition"]
            stated = dict(zip(names, run.split(), strict=False))
            self.insert("runs", source_id=source_id, **stated, **flags)

    def sheet(self, *lines):
        path = saved(self.folder, "\n".join(lines) + "\n", f"sheet{self.n_sources}.csv")
        destination = Destination(self.connection, "raw.samples", self.source(path.name, "samples"))
        read_samples(path, Options(), destination)

    def rows(self, columns, model):
        def compute(relation):
            if relation not in self.graph.models:
                return relation
            table = relation.partition(".")[2]
            if table not in self.made:
                sql = replace_relations(self.graph.models[relation].sql, compute)
                self.connection.execute(f"create table {table} as {sql}")
                self.made.add(table)
            return table

        table = compute(f"intermediate.{model}")
        return self.connection.sql(f"select {columns} from {table} order by all").fetchall()

    def samples(self):
        return dict(self.rows("run_id, sample_id", "int_runs"))

    def notes(self):
        models = ("int_run_notes", "int_pooling_notes", "int_condition_notes")
        return "\n".join(note for model in models for (note,) in self.rows("message", model))


@pytest.fixture
def raw(graph, tmp_path):
    return Raw(graph, tmp_path)


def test_a_stated_design_pools_and_a_sheet_wins(raw):
    raw.file("a", "f1 wt 1", "f2 wt 2", "f2b wt 2", "lone ko 1", "r1 mix", "r2 mix")
    raw.file("b", "x1 other", "x2 other", "t1 time 1 early", "t2 time 1 late")
    raw.file("groups", "wt", table="proteins")
    raw.sheet("run,sample", "x1,first", "x2,second")
    assert raw.samples() == {
        **dict.fromkeys(["f1", "f2", "f2b", "wt"], "wt"),
        **{"lone": "lone", "r1": "mix", "r2": "mix", "x1": "first", "x2": "second"},
        **{"t1": "t1", "t2": "t2"},
    }
    assert [run for run, out in raw.rows("run_id, is_superseded", "int_runs") if out] == ["wt"]
    assert ("t1", "early") in raw.rows("sample_id, condition", "int_samples")
    repeats = raw.rows("replicates_of, replicate", "int_replicates")
    assert repeats == [
        *[("mix", "r1"), ("mix", "r2"), ("wt fraction 2", "f2"), ("wt fraction 2", "f2b")]
    ]
    assert "Sample mix: pools" in raw.notes()
    assert "Sample mix: the intensities of its runs are summed" in raw.notes()


def test_one_experiment_for_everything_is_a_placeholder(raw):
    raw.file("a", "r1 exp 1", "r2 exp 1")
    assert raw.samples() == {"r1": "r1", "r2": "r2"}
    assert "Sample r1, r2: all runs are given the one experiment exp" in raw.notes()


def test_a_compared_sample_is_not_taken_for_a_stated_condition(raw):
    raw.file("a", "1 a 1 1", "2 b 1 1", "3 c 1 2")
    raw.insert("comparisons", comparison="c")
    for level, weight in {"1": 1, "2": -1}.items():
        raw.insert("compared_levels", comparison="c", level=level, weight=weight)
    assert raw.rows("side, sample_id", "int_comparison_samples") == [("a", "1"), ("b", "2")]
    assert "Sample 1, 2: a file states a condition of this name" in raw.notes()


def test_runs_and_experiments_of_one_name_in_two_searches_stay_apart(raw):
    raw.file("all/plate1/report", "run1")
    raw.file("all/plate2/report", "run1", "run2")
    raw.file("all/plate2/decoys", "run1", has_targets=False)
    raw.file("other/spectra", "run2", table="spectra")
    raw.file("p", "p1 e 1", "p2 e 2")
    raw.file("q", "q1 e 1", "q2 e 2")
    raw.sheet("file,sample", "D:\\plate1\\run1.raw,first")
    assert raw.rows("sample_id, run_id, is_superseded", "int_runs") == [
        ("first", "plate1/run1", False),
        *[("p/e", "p1", False), ("p/e", "p2", False)],
        *[("plate2/run1", "plate2/run1", False)] * 2,
        *[("q/e", "q1", False), ("q/e", "q2", False)],
        *[("run2", "run2", False), ("run2", "run2", True)],
    ]


def test_names_match_by_their_closest_spelling(raw):
    runs = ["a/x", "b/x", "p53+/-", "p53-/-", "q_uncalibrated", "r", "r_calibrated", "X1.b"]
    raw.file("a", *runs, "a/y", "b/y")
    raw.file("b", "blank", n_records=0)
    listed = ["/d/a/x.raw", "/d/b/x.raw", "p53+/-", "p53-/-", "Q.raw", "r", "1-b", "y", "blank"]
    raw.sheet("Run,acquired as,sample", *(f"{i},{run},s{i}" for i, run in enumerate(listed)))
    expected = ["s0", "s1", "s2", "s3", "s4", "s5", "r_calibrated", "s6"]
    assert raw.samples() == dict(zip(runs, expected, strict=True)) | {"a/y": "a/y", "b/y": "b/y"}
    assert "Run y: listed under [[samples]], but no file" in raw.notes()
    assert "Run blank: its file has nothing in it" in raw.notes()


def test_sheets_name_experiments_and_give_attributes(raw):
    raw.file("a", "r1 e1 1", "r2 e1 2", "r3 e2 1", "r4 e2 2", "r5 e3 1")
    raw.sheet(
        "note,label,sample,group,Tech rep, Batch",
        *["k,e1,s,wt,1,b2", "l,e2,s,wt,2,b1", "NA,e3,t,ko,1,b1"],
    )
    raw.sheet("sample,Sex", "s,f", "t,NA")
    assert raw.rows("sample_id, fraction", "int_runs") == [
        *[("s", "fraction 1")] * 2,
        *[("s", "fraction 2")] * 2,
        ("t", "fraction 1"),
    ]
    assert raw.rows("*", "int_sample_attributes") == [
        *[("s", "batch", "b1+b2"), ("s", "note", "k+l"), ("s", "sex", "f"), ("t", "batch", "b1")]
    ]
    assert not raw.notes()


def test_rows_of_an_old_warehouse_still_serve(raw):
    raw.file("a", "r1", "r2")
    source_id = raw.source("gone", "samples")
    for line, run in enumerate(["R1", "r2"]):
        row = {"row_number": line, "run": run, "sample": "s", "condition": "c"}
        raw.insert("samples", source_id=source_id, **row)
    assert raw.rows("*", "int_samples") == [("s", "c", 2)]
    assert raw.rows("fraction", "int_runs") == [("r1",), ("r2",)]


def test_only_conditions_that_look_mistyped_are_named(raw):
    conditions = ["heat shock", "Heat-shock", "dox+", "dox-", "dox", "1.5 h", "15 h"]
    raw.file("a", *(f"r{i}" for i in range(len(conditions))))
    raw.sheet("run,condition", *(f"r{i},{name}" for i, name in enumerate(conditions)))
    [note] = raw.notes().splitlines()
    assert note.startswith("Conditions 'Heat-shock', 'heat shock' differ")


def test_the_files_of_a_runs_ranks_count_together(raw):
    raw.file("run1_rank1", "run1", table="ranks")
    raw.file("run1_rank2", "run1", table="ranks")
    assert raw.rows("run_id, is_superseded", "int_runs") == [("run1", False)] * 2
