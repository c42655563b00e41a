"""Real projects give the same marts on both engines."""

import pytest

from percell import Warehouse
from support.clusters import MASTER, differences, needs_spark

pytestmark = needs_spark


@pytest.fixture(params=["lu2007", "ups2", "iprg2015"])
def project(request, data):
    file = data.parent / "acceptance" / f"{request.param}.toml"
    if not file.exists():
        pytest.skip(f"no project file at {file}")
    return file


def test_every_mart_equals_duckdbs(data, project, spark, tmp_path):
    ours, theirs = tmp_path / "spark.duckdb", tmp_path / "duck.duckdb"
    expected = Warehouse(project, db=theirs).run()
    outcome = Warehouse(project, db=ours).run(engine="spark", master=MASTER, lake=tmp_path / "lake")

    assert outcome.exit_code == 0
    assert differences(ours, theirs) == []
    assert outcome.warnings == expected.warnings
    assert outcome.samples_counted == expected.samples_counted
