"""Learning the response model from the project's own intensities, and keeping it."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from duckdb import DuckDBPyConnection

from percell.job import Job
from percell.storage.statements import column, one_of, replace_rows, scalar

if TYPE_CHECKING:
    from percell.models.response import ResponseModel

# Plenty for some 150 weights.
_PLEXES, _PEPTIDES = 10, 50_000


class StoredResponse:
    """Scores with the warehouse's model, which may be learned after the UDF is registered."""

    def __init__(self, data: str = "") -> None:
        self.data = data

    @cached_property
    def _model(self) -> "ResponseModel":
        from percell.models.response import ResponseModel

        return ResponseModel.from_json(self.data)

    def predict(self, peptides: Any, before: Any, after: Any) -> Any:
        return self._model.predict(peptides, before, after)


def response_in_use(connection: DuckDBPyConnection) -> str:
    return scalar(connection, "select data from raw.response_model") or ""


def learn_response(job: Job) -> bool:
    """Store a new model and say so, or else the figures that say why there is none."""
    connection = job.ours
    connection.execute("delete from raw.response_model")
    measured = "select count(*) from intermediate.int_runs where has_intensities"
    if not job.project.has_fasta or not scalar(connection, measured):
        return False
    from percell.models.response import fit_response

    depths = job.engine.rows(
        "select sample_id, plex_key, sum(n_unique_peptides) as depth"
        " from intermediate.int_protein_counts where intensity > 0 group by sample_id, plex_key"
    )
    deepest = f"group by plex_key order by max(depth) desc, min(sample_id) limit {_PLEXES}"
    plexes = column(connection, f"select plex_key from {depths} {deepest}")
    peptides = job.engine.rows(
        "select protein_id, peptide, flank_before, flank_after, avg(deviation) as log_intensity"
        " from intermediate.int_peptide_deviations"
        " inner join intermediate.int_peptide_flanks using (peptide_id)"
        f" where {one_of('plex_key', plexes)}"
        " group by protein_id, peptide, flank_before, flank_after"
    )
    rows = connection.sql(
        f"from {peptides} order by md5(protein_id), peptide limit {_PEPTIDES}"
    ).to_arrow_table()
    model, r_squared = fit_response(rows)
    stored = (len(rows), r_squared, model.to_json() if model else None)
    replace_rows(connection, "raw.response_model", [stored])
    return model is not None
