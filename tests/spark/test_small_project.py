"""The command, from start to end, on two executor processes."""

import duckdb

from support.clusters import MASTER, differences, needs_spark
from support.experiment import full_project
from support.projects import percell

pytestmark = needs_spark


def test_every_mart_equals_duckdbs(folder, small_data):
    warnings = full_project(folder, has_plexes=True).run().warnings
    on_spark = ("--engine", "spark", "--master", MASTER, "--lake", "lake", "--db", "copy.duckdb")
    done = percell("run", *on_spark, cwd=folder.path)

    assert done.returncode == 0, done.stderr
    assert differences(folder.path / "copy.duckdb", folder.database) == []
    assert "12 samples counted" in done.stdout
    assert "130 proteins in 12 samples" in done.stdout
    said = [line.split(" ", 2)[1:] for line in done.stderr.splitlines()]
    assert [text for level, text in said if level != "info:"] == warnings

    landed = duckdb.read_parquet(str(folder.path / "lake/marts/protein_abundance/*.parquet"))
    assert [(len(landed),)] == folder.rows("select count(*) from marts.protein_abundance")
    assert len(list(folder.path.glob("lake/raw/identifications/source_id=*/*.parquet"))) == 2
    assert percell("report", "--db", "copy.duckdb", cwd=folder.path).returncode == 0

    again = percell("run", *on_spark, cwd=folder.path)
    assert "0 files read, 0 samples counted" in again.stdout
    assert "starting Spark" in done.stderr
    assert "starting Spark" not in again.stderr
