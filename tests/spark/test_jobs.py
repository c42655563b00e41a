"""One lake through its life: bad files, failures, a rerun and a move. The tests run in order."""

import logging
import shutil

import pytest

from percell import PercellError, Warehouse
from percell.errors import ExitCode
from support.clusters import MASTER, differences, needs_spark
from support.experiment import full_project
from support.projects import Folder

pytestmark = needs_spark

# The other branches of the SQL.
SETTINGS = {
    "molecules_per_protein": 4000,
    "total_mrna": 15000,
    "normalize_over": "all",
    "shared_peptides": "unique",
    "empai_count": "nonoverlapping",
    "retention_filter": False,
    "top3_min_replicates": 2,
}
SAMPLE = "it's ${x} \\ {y} µ"
FAILING = "{{ config(materialized='table') }} select cast(a as int) as n from raw.comparisons"


class Scene:
    def __init__(self, path):
        self.folder = full_project(Folder(path), settings=SETTINGS, publish="readers.duckdb")
        self.lake, self.copy = path / "it's a [lake] 100%", path / "spark" / "copy.duckdb"
        sheet = path / "samples.tsv"
        sheet.write_text(sheet.read_text().replace("\ty3\t", f"\t{SAMPLE}\t"), encoding="utf-8")
        self.folder.write("runs/broken.tsv", "no\tsuch\n1\t2\n")
        rows = [("z", i, "WWWWHHHHK", 2, 1, 3, "P001") for i in range(5)]
        self.folder.table("runs/alien.tsv", "run scan peptide charge area score protein", rows)

    def run(self, db=None):
        warehouse = Warehouse(self.folder.project, db=db or self.copy)
        return warehouse.run(engine="spark", master=MASTER, lake=self.lake)

    def published(self):
        files = [*self.copy.parent.iterdir(), *self.lake.glob("marts/*/*")]
        return {file: file.read_bytes() for file in files}


@pytest.fixture(scope="module")
def scene(spark, tmp_path_factory):
    scene = Scene(tmp_path_factory.mktemp("jobs"))
    scene.expected, scene.outcome = scene.folder.warehouse.run(), scene.run()
    for name in ("broken", "alien"):
        (scene.folder.path / "runs" / f"{name}.tsv").unlink()
    return scene


@pytest.fixture
def models(scene):
    """Writes the project's own models, which are gone after the test."""
    yield lambda name, sql: scene.folder.write(f"models/{name}.sql", sql)
    shutil.rmtree(scene.folder.path / "models")


def test_bad_files_are_set_aside_as_on_duckdb(scene):
    assert scene.outcome.exit_code == ExitCode.SET_ASIDE
    assert len(scene.outcome.errors) == 2
    assert scene.outcome.errors == scene.expected.errors
    assert scene.outcome.warnings == scene.expected.warnings
    assert len(list(scene.lake.glob("raw/identifications/*"))) == 1


def test_other_settings_give_duckdbs_marts(scene):
    assert SAMPLE in scene.outcome.samples_counted
    assert differences(scene.copy, scene.folder.database) == []
    assert differences(scene.copy.with_name("readers.duckdb"), scene.folder.database) == []


def test_a_failed_data_test_publishes_nothing(scene, models):
    before = scene.published()
    models("extra", "select 1 as n")
    models("tests/no_samples", "select * from {{ ref('samples') }}")
    outcome = scene.run()
    assert (outcome.exit_code, outcome.failed_tests) == (ExitCode.TESTS_FAILED, {"no_samples": 6})
    assert scene.published() == before


def test_a_moved_lake_works_and_a_working_warehouse_is_never_replaced(scene):
    scene.lake = scene.lake.rename(scene.lake.with_name("moved"))
    before = scene.folder.database.read_bytes()
    scene.folder.database.with_name("readers.duckdb").unlink()
    outcome = scene.run(db=scene.folder.database)
    assert (outcome.loaded, outcome.samples_counted) == ([], [])
    assert any("is left as it is" in warning for warning in outcome.warnings)
    assert scene.folder.database.read_bytes() == before
    assert differences(scene.folder.path / "readers.duckdb", scene.folder.database) == []


def test_a_failed_job_keeps_the_results_and_what_it_parsed(scene, models, caplog):
    caplog.set_level(logging.INFO, "percell")
    before = scene.published()
    models("failing", FAILING)
    rows = [("z", 1, "WWWWHHHHK", 2, 1, 3, "P001")]
    scene.folder.table("runs/new.tsv", "run scan peptide charge area score protein", rows)
    for _ in range(2):
        with pytest.raises(PercellError, match=r"failing\.sql: the SQL failed on Spark") as raised:
            scene.run()
        assert "CAST_INVALID_INPUT" in str(raised.value)
        assert "\n" not in str(raised.value)
        assert scene.published() == before
    assert [text for text in caplog.messages if text.startswith("read ")] == [
        "read runs/new.tsv (table)"
    ]
    assert differences(scene.lake / "catalog.duckdb", scene.folder.database) == []


def test_a_file_can_be_removed_from_a_lake(scene):
    (scene.folder.path / "runs" / "new.tsv").unlink()
    Warehouse(scene.folder.project, db=scene.lake / "catalog.duckdb").remove("runs/new.tsv")
    outcome = scene.run()
    assert (outcome.exit_code, outcome.warnings) == (0, scene.expected.warnings)
    assert len(list(scene.lake.glob("raw/identifications/*"))) == 1


def test_duckdb_does_not_write_to_a_catalog(scene):
    with pytest.raises(PercellError, match="only `percell run --engine spark` writes"):
        Warehouse(scene.folder.project, db=scene.lake / "catalog.duckdb").build()
