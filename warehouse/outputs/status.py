"""What a warehouse holds."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from percell.errors import PercellError
from percell.job import Job
from percell.storage.database import is_published_copy
from percell.storage.names import our_relations
from percell.storage.state import recall
from percell.storage.statements import column, scalar

Row = dict[str, Any]
FDR = 0.05  # at which a summary counts changes

_STUDIES = """
    select study, min(basis) as basis, count(*) as n_samples,
        (select count(*) from intermediate.int_study_groups where study = s.study) as n_groups
    from intermediate.int_study_samples as s
    semi join intermediate.int_samples using (sample_id)
    where basis is not null group by study order by study
"""
_COMPARISONS = f"""
    select comparison, count(log2_fold_change) as n_estimated, count(q_value) as n_tested,
        count(*) filter (q_value < {FDR} and log2_fold_change > 0) as n_up,
        count(*) filter (q_value < {FDR} and log2_fold_change < 0) as n_down,
        bool_or(q_value is not null and log2_fold_change_low is null and test <> 'detection')
            as is_undirected
    from marts.protein_changes group by comparison order by comparison
"""


@dataclass(frozen=True)
class Status:
    """`model` is the row of marts.model_performance; `notes` are the rows of marts.notes.

    Each of `sources` has its `source`, `kind`, `format`, `state` (in use or not) and `match_rate`.
    `studies` and `comparisons` count the protein groups of each, and the changes at q < 0.05.
    """

    database: Path
    format_version: int
    n_samples: int
    n_proteins: int
    model: Row | None
    sources: list[Row]
    notes: list[Row]
    last_job: Row | None
    studies: list[Row] = field(default_factory=list)
    comparisons: list[Row] = field(default_factory=list)


def read_status(connection: DuckDBPyConnection, database: Path) -> Status:
    require_working_file(connection, database)
    is_built = recall(connection, "inputs") is not None
    has_studies = "marts.protein_changes" in our_relations(connection)  # an older file has none

    def rows(query: str, *, needs_build: bool = True) -> list[Row]:
        return fetch_rows(connection, query) if is_built or not needs_build else []

    [counts] = rows(
        "select (select count(*) from intermediate.int_samples) as n_samples,"
        " count(distinct protein_id) as n_proteins"
        " from intermediate.int_protein_counts where is_confident"
    ) or [{"n_samples": 0, "n_proteins": 0}]
    sources = rows(
        "select coalesce(source, path) as source, kind, format,"
        " if(source is null, 'not in use', 'in use') as state"
        " from raw.sources left join raw.active_sources using (source_id) order by kind, 1",
        needs_build=False,
    )
    rates = {row["source"]: row["match_rate"] for row in rows("from marts.sources")}
    jobs = rows(
        "select job_id, command, strftime(started_at, '%Y-%m-%d %H:%M:%S UTC') as started,"
        " replace(status, 'running', 'interrupted') as status,"  # or it would hold the file
        " array(select message from meta.job_messages as m where m.job_id = jobs.job_id)"
        " as messages from meta.jobs order by job_id desc limit 1",
        needs_build=False,
    )
    comparisons = rows(_COMPARISONS) if has_studies else []
    if comparisons and "marts.regulation_summary" in our_relations(connection):
        explained = rows("select comparison, share_explained from marts.regulation_summary")
        shares = {row["comparison"]: row["share_explained"] for row in explained}
        comparisons = [
            row | {"share_explained": shares.get(row["comparison"])} for row in comparisons
        ]
    return Status(
        database,
        scalar(connection, "select version from meta.format"),
        **counts,
        model=next(iter(rows("from marts.model_performance")), None),
        sources=[row | {"match_rate": rates.get(row["source"])} for row in sources],
        notes=rows("from marts.notes order by level desc, subject, message"),
        last_job=next(iter(jobs), None),
        studies=rows(_STUDIES) if has_studies else [],
        comparisons=comparisons,
    )


def require_working_file(connection: DuckDBPyConnection, database: Path) -> None:
    if is_published_copy(connection):
        raise PercellError(f"{database}: this is a published copy; name the working file")


def fetch_rows(connection: DuckDBPyConnection, query: str, *parameters: Any) -> list[Row]:
    result = connection.execute(query, parameters)
    names = [name for name, *_ in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def report_notes(job: Job) -> None:
    """Pass on the warnings that the SQL models raise."""
    query = "select message from marts.notes where level = 'warning' order by subject, message"
    for message in column(job.ours, query):
        job.warn(message)
