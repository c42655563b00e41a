"""The user's own SQL models, and data tests."""

import duckdb
import pytest

from percell import PercellError
from support.projects import assert_same_marts, read_marts

pytestmark = pytest.mark.slow

DESCRIBED = """
models:
  - name: busy
    description: It's what <b>matters</b>.
    columns:
      - name: protein_id
        description: The protein.
        data_tests: [unique, not_null]
"""


def test_models_are_built_tested_published_and_dropped(folder):
    folder.spectra("a", alpha_1=3, beta_1=1)
    folder.configure(publish="dashboard.duckdb", publish_parquet="parquet")
    folder.write("models/macros/many.sql", "{% macro many() %}2{% endmacro %}")
    model = folder.write(
        "models/busy.sql",
        "select protein_id from {{ ref('protein_abundance') }} "
        "where spectral_count > {{ many() }};",
    )
    described = folder.write("models/busy.yml", DESCRIBED)
    folder.write(
        "models/scored.sql",
        "{{ config(materialized='table') }} -- of marts.scored\n"
        "select detectability('AGDLSEFVNK', 'MK', 'TSGE') as p from marts.busy",
    )
    folder.run()
    published = read_marts(folder.path / "dashboard.duckdb")
    assert published["busy"] == [("ALPHA",)]
    assert folder.rows(
        "select abs(p - probability) < 1e-6 from marts.scored, detail.detectable_peptides"
        " where peptide = 'AGDLSEFVNK'"
    ) == [(True,)]
    assert folder.rows("select comment from duckdb_views() where view_name = 'busy'") == [
        ("It's what <b>matters</b>.",)
    ]

    folder.spectra("b", alpha_1=3)
    for _ in range(2):  # a failure is not forgotten
        outcome = folder.warehouse.run()
        assert outcome.failed_tests == {"unique on marts.busy.protein_id": 1}
        assert outcome.exit_code == 4
    assert_same_marts(read_marts(folder.path / "dashboard.duckdb"), published)

    for file in (model, described, folder.path / "models/scored.sql"):
        file.unlink()
    folder.run()
    assert "busy" not in read_marts(folder.database) | read_marts(folder.path / "dashboard.duckdb")
    assert {file.stem for file in (folder.path / "parquet").iterdir()} == set(
        read_marts(folder.database)
    )


def test_a_failing_model_names_its_file_and_loses_nothing(folder):
    folder.spectra("a", alpha_1=3)
    folder.run()
    before = read_marts(folder.database)
    folder.spectra("a", alpha_1=9)
    table = "{{ config(materialized='table') }}"
    for sql, cause in {
        table + "select error('no good') from {{ ref('model_performance') }}": "no good",
        "select nothing from {{ ref('samples') }}": "nothing",
        "select * from {{ ref('sample') }}": "did you mean 'samples'",
        "select 1\n{% if %}": "line 2",
        "select 1; drop table raw.proteome": "one select",
        "select detectability('AK', '', '')": "a view cannot call",
    }.items():
        folder.write("models/mine.sql", sql)
        with pytest.raises(PercellError, match=rf"(?s)mine\.sql.*{cause}"):
            folder.warehouse.run()
    assert_same_marts(read_marts(folder.database), before)
    folder.write("models/mine.sql", "select 1 as one")
    folder.run()
    assert folder.counts() == {"ALPHA": 9}


def test_built_in_data_tests_catch_damage(folder):
    folder.spectra("a", alpha_1=3)
    folder.run()
    with duckdb.connect(folder.database) as connection:
        connection.execute(
            "insert into intermediate.int_protein_counts from intermediate.int_protein_counts;"
            "update intermediate.int_ledger set n_rows = n_rows + 1"
        )
    assert folder.warehouse.test().failed_tests.keys() >= {
        "unique_key on marts.protein_abundance",
        "spectra_count_once",
        "ledger_has_every_row",
    }
    assert not folder.warehouse.build(full=True).failed_tests
