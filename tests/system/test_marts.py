"""What holds for every mart."""

import duckdb
import pytest

from percell.building.graphs import built_graph
from support.experiment import full_project
from support.projects import Folder, read_marts


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = full_project(Folder(tmp_path_factory.mktemp("full")), has_plexes=True)
    folder.run()
    return folder


def test_every_mart_has_rows_and_no_nan_or_infinity(built):
    for name, rows in read_marts(built.database).items():
        assert rows, name
        floats = [cell for row in rows for cell in row if isinstance(cell, float)]
        assert all(abs(cell) < float("inf") for cell in floats), name


def test_every_column_is_described_and_of_a_type_that_dashboards_read(built):
    columns = built.rows(
        "select table_name, column_name, comment, data_type from duckdb_columns()"
        " where schema_name in ('marts', 'detail')"
    )
    assert [column[:2] for column in columns if not column[2]] == []
    plain = {"VARCHAR", "DOUBLE", "BIGINT", "INTEGER", "BOOLEAN"}
    assert [(*column[:2], column[3]) for column in columns if column[3] not in plain] == []


def test_views_work_when_the_file_is_attached_under_another_name(built):
    with duckdb.connect() as connection:
        connection.execute(f"attach '{built.database}' as other (read_only)")
        query = "select count(distinct sample_id) from other.marts.protein_per_mrna_summary"
        assert connection.execute(query).fetchall() == [(12,)]


def test_peptides_and_spectra_add_up_to_the_proteins_counts(built):
    for detail in ("peptides", "spectra"):
        assert built.rows(
            "select count(*) > 0, bool_and(is_listed is not null),"
            " bool_and(abs(coalesce(spectral_count, 0) - coalesce(n, 0)) < 1e-6)"
            " from marts.protein_abundance left join"
            f" (select sample_id, protein_id, sum(share * spectral_count) as n,"
            f" true as is_listed from detail.{detail} group by all) using (sample_id, protein_id)"
        ) == [(True, True, True)]


def test_every_stored_model_states_its_grain_and_has_one_row_for_each_key(built):
    with duckdb.connect(built.database, read_only=True) as connection:
        for model in built_graph(connection):
            if model.is_table and model.schema == "intermediate":
                assert model.key, model.name
                assert model.description.startswith(("One row", "At most one row")), model.name
                key = ", ".join(model.key)
                repeated = f"select {key} from {model.relation} group by all having count(*) > 1"
                assert connection.execute(repeated).fetchall() == [], model.name
