"""Choosing the detectability model: a saved one, one trained here, or the shipped one."""

import hashlib
import logging
from functools import cached_property
from typing import TYPE_CHECKING, Any

from duckdb import DuckDBPyConnection

from percell.config.project import Project
from percell.errors import PercellError
from percell.job import Job
from percell.loading.activation import Selection
from percell.models.errors import ModelError
from percell.storage.state import fingerprint
from percell.storage.statements import replace_rows, scalar

if TYPE_CHECKING:
    from percell.models.model import Model

log = logging.getLogger("percell")

# The protocol asks for 30 to 150 well-sampled proteins (Vogel and Marcotte 2008, step 2).
MIN_TRAINING_PROTEINS = 30
MIN_OBSERVED_PEPTIDES = 300
SHIPPED = "shipped"


class StoredModel:
    """Scores with the warehouse's model, which may be learned after the UDF is registered."""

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


def trains_on_runs(project: Project) -> bool:
    wanted = project.detectability
    return project.has_fasta and not (project.expected_peptides or wanted.model or wanted.labels)


def learn_detectability(job: Job) -> bool:
    """Store the model that the project asks for. False where it must wait for more spectra."""
    wanted = job.project.detectability
    try:
        origin, data = _new_model(job)
        _store(job.connection, origin, data)
    except ModelError as error:
        place = wanted.model or (wanted.labels.path if wanted.labels else job.project.file)
        raise PercellError(f"{place}: {error}") from None
    return origin != SHIPPED or not trains_on_runs(job.project)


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
    connection, wanted = job.ours, job.project.detectability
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
