"""Choosing the detectability model: a saved one, one trained here, or the shipped one.

A model stays in use until retraining is asked for, or [detectability] or the digest rule changes.
The retention and response models are fitted with it, the latter also when intensities first come.
"""

import hashlib
import logging
from functools import cached_property
from typing import TYPE_CHECKING, Any

from duckdb import DuckDBPyConnection

from percell.building.response import has_intensities, learn_response
from percell.errors import PercellError
from percell.job import Job
from percell.loading.activation import Selection
from percell.models.errors import ModelError
from percell.storage.state import fingerprint, recall, remember
from percell.storage.statements import column, one_of, replace_rows, scalar

if TYPE_CHECKING:
    from percell.models.model import Model

log = logging.getLogger("percell")

# The protocol asks for 30 to 150 well-sampled proteins (Vogel and Marcotte 2008, step 2).
MIN_TRAINING_PROTEINS = 30
MIN_OBSERVED_PEPTIDES = 300
SHIPPED = "shipped"


class StoredModel:
    """Scores with the warehouse's model, so that the UDF can be registered before that is known.

    DuckDB cannot register a function inside a transaction.
    """

    data = b""

    @cached_property
    def _model(self) -> "Model":
        from percell.models.model import Model

        return Model.from_bytes(self.data)

    def predict(self, peptides: Any, before: Any, after: Any) -> Any:
        return self._model.predict(peptides, before, after)


def model_in_use(connection: DuckDBPyConnection) -> bytes | None:
    data: bytes | None = scalar(connection, "select data from raw.models where is_in_use")
    return data


def model_request(job: Job, selection: Selection) -> str:
    """Changes when the project asks for another model."""
    wanted = job.project.detectability
    return fingerprint(
        wanted.recipe,
        wanted.model
        if wanted.model in (None, SHIPPED)
        else hashlib.sha256(_saved(job)).hexdigest(),
        [(source.sha256, source.reading) for source in selection.of_kind("labels")],
        bool(job.project.expected_peptides),
        job.project.settings.digest_rule.key,
        *([] if job.project.has_fasta else ["no FASTA"]),
    )


def choose_model(job: Job, selection: Selection, *, retrain: bool) -> None:
    connection, request = job.connection, model_request(job, selection)
    stored = recall(connection, "model") or {}
    # Before the first sample there are no numbers that a new model could shift.
    had_samples = stored.get("had_samples") or job.project.detectability.labels
    has_samples = bool(scalar(connection, "select count(*) from intermediate.int_samples"))
    is_measured = has_intensities(connection)
    if retrain or stored.get("request") != request or (has_samples and not had_samples):
        try:
            _store(connection, *_new_model(job))
        except ModelError as error:
            wanted = job.project.detectability
            place = wanted.model or (wanted.labels.path if wanted.labels else job.project.file)
            raise PercellError(f"{place}: {error}") from None
        _store_retention(job)
        stored = {"request": request, "had_samples": has_samples}
    elif stored.get("had_intensities", True) or not is_measured:
        return
    learn_response(job)
    remember(connection, "model", stored | {"had_intensities": is_measured})


def _new_model(job: Job) -> tuple[str, bytes | None]:
    """The origin and the saved form of the model that the project asks for."""
    from percell.models.model import Model
    from percell.models.shipped import shipped_model

    wanted, rule = job.project.detectability, job.project.settings.digest_rule.key
    if job.project.expected_peptides or not job.project.has_fasta:
        return "ready", None
    if wanted.model and wanted.model != SHIPPED:
        Model.from_bytes(data := _saved(job)).require_rule(rule)
        return "saved", data
    if not wanted.model and (trained := _train(job)):
        return "trained", trained.to_bytes()
    if wanted.model and not shipped_model(rule):
        raise ModelError(f"no shipped model was trained for the digest rule '{rule}'")
    return SHIPPED, shipped_model(rule)


def _train(job: Job) -> "Model | None":
    """Train on the labels file, or on the runs if they are enough."""
    connection, wanted = job.connection, job.project.detectability
    if not wanted.labels:
        proteins = job.engine.rows("select protein_id from intermediate.int_training_proteins")
        if scalar(connection, f"select count(*) from {proteins}") < MIN_TRAINING_PROTEINS:
            return None
    peptides = job.engine.rows("select * from intermediate.int_training_peptides")
    labels = connection.sql(f"from {peptides}").to_arrow_table()
    n_observed = labels["is_observed"].combine_chunks().true_count
    if not wanted.labels and min(n_observed, len(labels) - n_observed) < MIN_OBSERVED_PEPTIDES:
        return None
    from percell.models.training import train

    job.progress("Training", f"{len(labels):,} peptides")
    log.info("training the %s model on %d peptides", wanted.recipe, len(labels))
    rule = job.project.settings.digest_rule.key
    return train(labels, wanted.recipe, rule, threads=job.limits.threads)


def _saved(job: Job) -> bytes:
    path = job.project.detectability.model or ""
    try:
        return job.project.resolve(path).read_bytes()
    except OSError as error:
        raise PercellError(f"{path}: the saved model cannot be read: {error.strerror}") from None


def _store(connection: DuckDBPyConnection, origin: str, data: bytes | None) -> None:
    from percell.models.model import Model

    connection.execute("update raw.models set is_in_use = false where is_in_use")
    model = Model.from_bytes(data) if data else None
    replace_rows(connection, "raw.model_validation", model.validation if model else [])
    replace_rows(connection, "raw.model_importance", model.importance if model else [])
    if data and model:
        model_id = hashlib.sha256(data).hexdigest()[:12]
        connection.execute("delete from raw.models where model_id = ?", [model_id])
        connection.execute(
            "insert into raw.models values (?, ?, ?, ?, true, ?)",
            [model_id, origin, model.recipe, model.digest_rule, data],
        )


def _store_retention(job: Job) -> None:
    from percell.models.retention import fit_retention, shipped_retention

    connection, fitted = job.connection, None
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
    origin = "fitted" if fitted else SHIPPED
    replace_rows(connection, "raw.retention_model", [(origin, *term) for term in terms.items()])
