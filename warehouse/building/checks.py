"""Faults that show only once files are set beside each other."""

from duckdb import DuckDBPyConnection

from percell.errors import PercellError
from percell.ingest.base.errors import nearest
from percell.job import Job, log
from percell.loading.activation import Selection
from percell.loading.catalog import Source
from percell.loading.kinds import KINDS
from percell.storage.statements import column, one_of, scalar

_ID_COLUMN = {"identifications": "coalesce(if(is_assigned, protein, null), peptide)"}
_ID_COLUMN |= {"aliases": "protein"}
_UNMATCHED = {
    "identifications": "id not in (select peptide from raw.peptides"
    " semi join raw.peptide_matches using (peptide_id))",
}
_LABEL_FAULTS = """
    with listed as (from intermediate.int_listed_channels where is_excluded is not true),
    kits as (
        select run_id, string_agg(label, ', ' order by place) as labels
        from (select distinct run_id, label, place from listed where place is not null) group by all
    )
    select sheet_id, row_in_sheet, format(
        'the run {} has no label {}; it has {}. A sheet may also number the channels',
        run_id, ltrim(label, '#'), labels
    )
    from listed join kits using (run_id) where place is null and role is distinct from 'empty'
    union all
    select arg_max(sheet_id, sheet_id), arg_max(row_in_sheet, (sheet_id, row_in_sheet)), format(
        'the label {} of {} is given to both {} and {}. One label holds one sample',
        label, plex_id, min(name), max(name)
    )
    from (select *, coalesce(given_sample, given_condition) as name from listed)
    where place is not null and name is not null
    group by plex_id, label
    having min(given_sample) < max(given_sample) or min(given_condition) < max(given_condition)
    order by all
"""


def require_one_sequence(connection: DuckDBPyConnection, selection: Selection) -> None:
    """Refuse an accession that two FASTA files give different sequences."""
    proteomes = [source.source_id for source in selection.of_kind("proteome")]
    if len(proteomes) > 1:
        clashes = connection.execute(
            "select accession, list(path || ', line ' || row_number order by path)"
            " from raw.proteome join raw.sources using (source_id)"
            f" where {one_of('source_id', proteomes)} and proteome.kind = 'target'"
            " group by accession having min(sequence) <> max(sequence) order by accession limit 1"
        )
        for accession, places in clashes.fetchall():
            raise PercellError(
                f"{' and '.join(places)}: the accession {accession} has two different sequences"
            )


def poor_matches(job: Job, selection: Selection) -> dict[Source, str]:
    """The sources that join too little of the proteome, or of the runs, with what to say."""
    rows = job.ours.execute(
        "select source, match_rate, greatest(match_rate, coverage) < ?"
        " from intermediate.int_sources where match_rate is not null order by source",
        [job.project.settings.min_match_rate],
    ).fetchall()
    poor = _bad_labels(job, selection)
    for label, rate, is_poor in rows:
        source = selection.sources[label]
        if is_poor:
            poor[source] = _explain(job, label, source, rate)
        elif not source.is_active:
            log.info("%s: %.1f%% of its rows match", label, 100 * rate)
    return poor


def _bad_labels(job: Job, selection: Selection) -> dict[Source, str]:
    """The sheets that give a run a label which it lacks, or one label to two samples."""
    if not scalar(job.ours, "select 1 from intermediate.int_listed_channels limit 1"):
        return {}
    faults: dict[Source, str] = {}
    for sheet, line, cause in job.ours.execute(_LABEL_FAULTS).fetchall():
        for label, source in selection.sources.items():
            if source.source_id == sheet:
                faults.setdefault(source, f"{label}, line {line}: {cause}")
    return faults


def _explain(job: Job, label: str, source: Source, rate: float) -> str:
    def examples(query: str) -> str:
        chosen = column(
            job.ours, f"from (select distinct id from ({query})) order by hash(id) limit 3"
        )
        return ", ".join(chosen) or "none"

    if source.kind == "samples":
        listed = examples(
            "select listed_name as id from intermediate.int_sheet_uses"
            f" where sheet_id = {source.source_id} and sample_id is null"
        )
        runs = examples("select run_id as id from intermediate.int_runs")
        return (
            f"{label}: only {rate:.0%} of its rows name a run. It has {listed}; the runs are {runs}"
        )
    if source.kind == "libraries":
        listed = examples(
            f"select run as id from raw.libraries where source_id = {source.source_id}"
        )
        columns = examples(
            "select coalesce(nullif(column_name, ''), path) as id"
            f" from intermediate.int_level_columns where sheet_id = {source.source_id}"
        )
        return (
            f"{label}: only {rate:.0%} of its rows name a column or file of its [[mrna]] entry."
            f" It has {listed}; those are {columns}"
        )
    unmatched = _UNMATCHED.get(
        source.kind, "id not in (select id from intermediate.int_id_matches)"
    )
    ids = job.engine.rows(
        f"select {_ID_COLUMN.get(source.kind, 'id')} as id from {KINDS[source.kind].table}"
        f" where source_id = {source.source_id}"
    )
    theirs = examples(f"from {ids} where id is not null and {unmatched}")
    ours = examples("select protein_id as id from intermediate.int_proteins where sequence <> ''")
    advice = (
        "Is this the FASTA that was searched?"
        if source.kind == "identifications"
        else "Join them with an [[aliases]] table"
    )
    return (
        f"{label}: the FASTA explains only {rate:.0%} of its rows. Not found: {theirs};"
        f" the FASTA has proteins such as {ours}. {advice}"
    )


def check_names(job: Job) -> None:
    """Report a comparison or table that names a sample or condition which nothing else does."""
    _check_attributes(job)
    _check_plexes(job)
    project = job.project
    sides = [
        (f"comparison {c.label}", side)
        for c in project.comparisons
        if c.by == "condition"
        for side in c.levels
    ]
    tables = [*project.mrna, *project.references, *project.standards]
    tied = [(entry.path, dict(entry)["sample"]) for entry in tables if dict(entry)["sample"]]
    if not sides and not tied:
        return
    known = column(
        job.ours,
        "select distinct name from (select unnest([sample_id, condition]) as name from"
        " (select sample_id, condition from intermediate.int_samples union all"
        " select sample_id, condition from staging.stg_samples)) where name is not null",
    )
    runs = job.ours.execute("select run_id, sample_id from intermediate.int_runs")
    sample_of = dict(runs.fetchall())
    # A table that is tied to a run serves that run's sample.
    for place, name in sides + [(path, name) for path, name in tied if name not in sample_of]:
        if name not in known:
            hint = nearest(name, known)
            if name in sample_of:
                hint = f"it is a run of the sample '{sample_of[name]}'. [[samples]] can split it"
            job.set_aside(
                f"{project.file}: {place}: there is no sample or condition '{name}'; {hint}"
            )


def _check_attributes(job: Job) -> None:
    """Report an attribute, a value or a study that a comparison names and no sample has."""
    if not job.project.comparisons:
        return
    query = "select attribute, list(distinct value) from intermediate.int_sample_values group by 1"
    values = dict(job.ours.execute(query).fetchall())
    for asked in job.project.comparisons:
        named = [("attribute", name, values) for name in (asked.attribute, *asked.adjustments)]
        if asked.by != "condition" and asked.by in values:
            named += [(asked.by, side, values[asked.by]) for side in asked.levels]
        if asked.study:
            named.append(("study", asked.study, values.get("study", [])))
        for what, name, known in named if values else ():
            if name not in known:
                job.set_aside(
                    f"{job.project.file}: comparison {asked.label}: no sample has the {what}"
                    f" '{name}'; {nearest(name, known)}"
                )


def _check_plexes(job: Job) -> None:
    """Report the comparisons whose groups lie in plexes with nothing in common."""
    if not job.project.comparisons:
        return
    query = "select comparison from intermediate.int_designs where confounded_with = 'plex'"
    for comparison in sorted(column(job.ours, query)):
        job.set_aside(
            f"{job.project.file}: comparison {comparison}: its groups lie in plexes that share"
            " neither a condition nor a reference, so the change is confounded with the plex."
            " If a channel of each is a common pool, give it the role `reference` in the sheet"
        )
