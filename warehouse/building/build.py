"""From the raw tables to the marts, in one transaction: all of a build appears, or none of it."""

from collections.abc import Collection

from percell import __version__
from percell.building.checks import check_names, poor_matches, require_one_sequence
from percell.building.detectability import model_request
from percell.building.functions import Functions
from percell.building.graphs import built_graph, compiled_graph, made_by_hand
from percell.building.learning import learn_models
from percell.dbt.builder import Builder
from percell.dbt.graph import Graph
from percell.dbt.versions import Versions, from_json, to_json
from percell.errors import PercellError
from percell.ingest.base.wording import first_of
from percell.job import Job, log
from percell.loading.activation import Selection, select_sources
from percell.loading.catalog import Source, delete_sources, stored_sources
from percell.loading.digests import digesting
from percell.loading.inputs import Listing
from percell.loading.kinds import KINDS
from percell.loading.outdated import warn_of_outdated
from percell.loading.peptides import map_peptides
from percell.storage.state import fingerprint, recall, remember
from percell.storage.statements import column, insert_rows, scalar, transaction

_MODEL_TABLES = (
    "raw.models",
    "raw.model_validation",
    "raw.model_importance",
    "raw.retention_model",
)
_SMALL_MODEL_TABLES = ("raw.response_model", "raw.learning")
_CAUSES_TOLD = 3
_NEEDS_FASTA = (
    "its peptides name no proteins. Add the FASTA that was searched as a [[proteome]],"
    " or name a `protein` in `columns`"
)


def build(
    job: Job,
    listing: Listing,
    *,
    retrain: bool = False,
    full: bool = False,
    remove: Collection[Source] = (),
) -> None:
    """Bring the marts up to date with what is loaded."""
    connection = job.connection
    stored = [source for source in stored_sources(connection) if source not in remove]
    try:
        selection = select_sources(listing, stored)
    except PercellError as error:
        raise _with_causes(job, str(error)) from None
    if retrain or full or remove or _inputs(job, selection) != recall(connection, "inputs"):
        functions = Functions(connection)
        with transaction(connection):
            builder = job.engine.builder(from_json(recall(connection, "built")))
            if full:
                builder.forget()
            selection = _count(job, builder, listing, selection, stored)
            delete_sources(connection, remove)
            learn_models(job, selection, retrain=retrain)
            _finish(job, builder, selection, has_model=functions.load())
    for warning in recall(connection, "graph_warnings"):
        job.warn(warning)
    check_names(job)
    warn_of_outdated(job, selection.sources.values())
    for path in sorted({source.path for source in selection.retired}):
        state = "is no longer in the project"
        if path in listing.left_aside:
            state = f"is no longer read ({listing.left_aside[path]})"
        job.warn(
            f"{path} {state}, so it is left out of the results."
            " Its rows are kept until `percell remove` deletes them"
        )


def test(job: Job, *, everything: bool = False) -> None:
    """Run the data tests on what has not passed them yet."""
    connection = job.connection
    current = recall(connection, "versions")
    if everything or current is None or current != recall(connection, "tested"):
        passed = from_json(None if everything else recall(connection, "tested"))
        graph = built_graph(connection)
        failures = job.engine.run_tests(graph, from_json(current), passed)
        for name, n_rows in failures.items():
            log.error("data test failed: %s (%d rows)", name, n_rows)
        job.outcome.failed_tests = failures
        with transaction(connection):
            remember(connection, "tested", None if failures else current)


def _count(
    job: Job, builder: Builder, listing: Listing, selection: Selection, stored: list[Source]
) -> Selection:
    """Build all that comes before the model, setting aside new files that fit badly."""
    connection = job.connection
    has_model = job.project.has_fasta and not job.project.expected_peptides
    graph = compiled_graph(job, has_model=has_model)
    while True:
        is_empty = job.project.identifications and not selection.of_kind("identifications")
        if is_empty and job.outcome.errors:
            raise _with_causes(job, "nothing was built: no file of identifications could be used")
        selection.store(connection)
        require_one_sequence(connection, selection)
        with digesting(job, selection):
            map_peptides(job, selection)
            later = ("raw.digest", *_SMALL_MODEL_TABLES, *_MODEL_TABLES)
            builder.build(graph, selection.versions(), without=later)
        remember(connection, "built", to_json(builder.built))
        poor = poor_matches(job, selection)
        if not poor:
            delete_sources(connection, selection.replaced)
            return selection
        for source, message in poor.items():
            if source.kind == "identifications" and not job.project.has_fasta:
                message = f"{source.path}: {_NEEDS_FASTA}"
            if source.is_active or KINDS[source.kind].is_essential:
                raise PercellError(message)
            job.set_aside(f"{message} (set aside)")
        delete_sources(connection, poor)
        stored = [source for source in stored if source not in poor]
        selection = select_sources(listing, stored)


def _with_causes(job: Job, message: str) -> PercellError:
    """A caller who gets an error gets no outcome, so the error must tell what was set aside."""
    causes = [error.removesuffix(" (set aside)") for error in job.outcome.errors]
    return PercellError("\n  ".join([message, *first_of(causes, _CAUSES_TOLD)]))


def _finish(job: Job, builder: Builder, selection: Selection, *, has_model: bool) -> None:
    connection, graph = job.connection, compiled_graph(job, has_model=has_model)
    model = connection.execute("select model_id, origin from raw.models where is_in_use").fetchall()
    retention = scalar(connection, "select hex(sum(hash(terms))) from raw.retention_model as terms")
    raw = selection.versions() | dict.fromkeys(_MODEL_TABLES, fingerprint(model, retention))
    for table in _SMALL_MODEL_TABLES:
        raw[table] = fingerprint(connection.execute(f"from {table} order by all").fetchall())
    builder.build(graph, raw)
    _record(job, builder, graph, selection, Versions(connection, graph, raw))


def _record(
    job: Job, builder: Builder, graph: Graph, selection: Selection, versions: Versions
) -> None:
    connection = job.connection
    current = {relation: versions.of(model) for relation, model in graph.models.items()}
    remember(connection, "versions", to_json(current))
    remember(connection, "built", to_json(builder.built))
    remember(connection, "inputs", _inputs(job, selection))
    files = [(job.job_id, label, source.sha256) for label, source in selection.sources.items()]
    insert_rows(connection, "meta.job_sources", files)
    samples = column(job.ours, "select sample_id from intermediate.int_samples")
    counted = job.outcome.samples_counted = sorted(builder.recomputed.intersection(samples))
    insert_rows(connection, "meta.job_samples", [(job.job_id, sample) for sample in counted])


def _inputs(job: Job, selection: Selection) -> str:
    """Changes with anything that the results depend on."""
    return fingerprint(
        __version__,
        selection.tables,
        job.project.settings.model_dump(mode="json"),
        job.project.settings.variables(),
        model_request(job, selection),
        job.sql_hash,
        made_by_hand(job.connection),
    )
