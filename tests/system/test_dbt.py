import json
import os
import shutil
import subprocess
import sys

import duckdb
import pytest

from percell.dbt.folders import BUILT_IN
from support.experiment import full_project
from support.projects import assert_same_marts, read_marts


@pytest.mark.slow
def test_real_dbt_builds_the_same_marts_and_passes_its_tests(folder, tmp_path_factory, monkeypatch):
    monkeypatch.setattr("percell.models.response.MIN_PEPTIDES", 10)
    monkeypatch.setattr("percell.models.response.MIN_R_SQUARED", -10)
    full_project(folder, has_plexes=True).run()
    assert any(folder.counts("response_ibaq").values())
    ours = read_marts(folder.database)
    with duckdb.connect(folder.database) as connection:
        [(variables,)] = connection.execute(
            "select value from meta.state where key = 'variables'"
        ).fetchall()
        for schema in ("marts", "detail", "intermediate", "staging"):
            connection.execute(f"drop schema {schema} cascade")
    assert json.loads(variables)["total_molecules"]
    project = shutil.copytree(BUILT_IN, tmp_path_factory.mktemp("dbt") / "sql")
    result = subprocess.run(
        [sys.executable, "-c", "from dbt.cli.main import cli; cli()", "build", "--vars", variables],
        cwd=project,
        env=os.environ | {"PERCELL_DB": str(folder.database), "DO_NOT_TRACK": "1"},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout[-4000:]
    assert_same_marts(read_marts(folder.database), ours)
