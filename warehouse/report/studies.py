"""A study's matrices. Their rows are its `groups` dataset, and `layout` names their columns."""

import json
from collections.abc import Iterator

import numpy as np
from duckdb import DuckDBPyConnection

from percell.ingest.base.quoting import literal
from percell.report.packing import Matrix, matrix_part, part, triangle_part
from percell.report.similarity import components, correlations
from percell.storage.statements import column

_BY_SAMPLE = """
    select protein_id, sample_id as label, quantity, coalesce(amount, quantity) as amounts
    from quantities where study = {study}"""

# An interval is as many fold below its mean as above. The mean of one sample is that sample's.
_BY_CONDITION = """
    select
        protein_id, condition as label,
        case when n_found > 1 then coalesce(amount, quantity) end as means,
        amount_high / amount as amount_folds,
        replicate_high / amount as replicate_folds
    from means where study = {study}"""

# A sample alone may lead a group by another member. The leader's own level comes first.
_MRNA = """
    select
        members.protein_id, condition as label,
        coalesce(avg(mrna_level) filter (members.protein_id = member_id), avg(mrna_level))
            as mrna_levels
    from mrna
    join marts.sample_quality as samples using (sample_id)
    join members on members.study = samples.study and member_id = mrna.protein_id
    where samples.study = {study}
    group by all"""


def study_parts(connection: DuckDBPyConnection) -> Iterator[str]:
    for study in column(connection, "select distinct study from quantities order by 1"):
        yield from _parts(connection, study)


def _parts(connection: DuckDBPyConnection, study: str) -> Iterator[str]:
    def distinct(table: str, name: str) -> list[str]:
        query = f"select distinct {name} from {table} where study = ? order by 1"
        return column(connection, query, study)

    def matrices(query: str, labels: list[str]) -> dict[str, Matrix]:
        return _pivot(connection, query.format(study=literal(study)), proteins, labels)

    proteins = distinct("means", "protein_id")
    samples, conditions = distinct("quantities", "sample_id"), distinct("means", "condition")
    found = matrices(_BY_SAMPLE, samples)
    logs = np.log2(found.pop("quantity"))
    if alike := correlations(logs):
        yield triangle_part("correlations", study, alike.pop("r"))
    layout = {
        "samples": samples,
        "conditions": conditions,
        "components": components(logs),
        "correlations": alike,
    }
    yield part("layout", study, json.dumps(layout, separators=(",", ":")).encode())
    found |= matrices(_BY_CONDITION, conditions) | matrices(_MRNA, conditions)
    for name, values in found.items():
        if np.isfinite(values).any():
            yield matrix_part(name, study, values)


def _pivot(
    connection: DuckDBPyConnection, query: str, proteins: list[str], labels: list[str]
) -> dict[str, Matrix]:
    """A matrix of proteins by labels for each further column of a query."""
    places = """
        select unnest(names) as name, generate_subscripts(names, 1) - 1 as place
        from (select from_json(?, '["VARCHAR"]') as names)"""
    cells = connection.execute(
        f"""
        select down.place as i, across.place as j, cells.* exclude (protein_id, label)
        from ({query}) as cells
        join ({places}) as down on down.name = protein_id
        join ({places}) as across on across.name = label""",
        [json.dumps(proteins), json.dumps(labels)],
    ).fetchnumpy()
    where = np.asarray(cells.pop("i"), int), np.asarray(cells.pop("j"), int)
    found = {name: np.full((len(proteins), len(labels)), np.nan) for name in cells}
    for name, values in cells.items():
        found[name][where] = np.ma.asarray(values, float).filled(np.nan)
    return found
