"""Fitting the retention model to the project's own runs."""

from percell.job import Job
from percell.storage.statements import column, one_of, replace_rows


def learn_retention(job: Job) -> bool:
    """Store a fitted model and say so, or else the shipped one."""
    from percell.models.retention import fit_retention, shipped_retention

    connection, fitted = job.ours, None
    # The first runs that have times are plenty for 21 numbers.
    samples = column(
        connection,
        "select sample_id from intermediate.int_runs where has_retention_times"
        " group by sample_id order by sample_id limit 10",
    )
    if samples:
        rows = job.engine.rows(
            "select peptide, retention_time, sample_id || '/' || run_id as run"
            f" from intermediate.int_retention_times where {one_of('sample_id', samples)}"
        )
        times = connection.sql(f"from {rows} order by all").to_arrow_table()
        fitted = fit_retention(times["peptide"], times["retention_time"], times["run"])
    model = fitted or shipped_retention()
    terms = model.coefficients | {
        term: getattr(model, term) for term in ("intercept", "earliest", "latest", "r_squared")
    }
    origin = "fitted" if fitted else "shipped"
    replace_rows(connection, "raw.retention_model", [(origin, *term) for term in terms.items()])
    return fitted is not None
