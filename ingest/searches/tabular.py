"""The one query that turns a planned table into identification records."""

import re

from percell.ingest.base.quoting import literal
from percell.ingest.base.reading import Destination, Summary
from percell.ingest.proteome.headers import CONTAMINANT_PATTERN, decoy_pattern
from percell.ingest.searches import peptides
from percell.ingest.searches.channels import PULSED, describe_labelling
from percell.ingest.searches.modifications import LABEL_NOTE, TAGS
from percell.ingest.searches.plans import Plan, Runs
from percell.ingest.searches.repeats import count_once
from percell.ingest.searches.runs import stored_runs
from percell.ingest.tables.families import positive
from percell.ingest.tables.values import fail, identifier

_NO_VALUE = "no count or intensity"
_NOT_FOUND = "not identified in the run"
_PULSED_NOTE = (
    "By its names this is pulsed SILAC, whose labels measure turnover, so its intensities are left"
    " out. If the labels are samples, name their columns as `channels` in `columns`."
)
_LEAST = ("q_value", "protein_q_value", "retention_time")  # of rows that are merged
_RANKS = {"probability": "probabilities", "score": "scores"}
_MOST_DECOYS = 0.1  # of the hits in a file that its tool has filtered
_MEASURE = "(?:abundances?|intensit(?:y|ies)|areas?|quantity|lfq|ibaq)"
_NO_RUN = re.compile(r"(?i)ratio|\b(cv|count|peptides|total|rank|mean|average|median|max|min)\b")


def load(plan: Plan, destination: Destination, summary: Summary) -> Summary:
    """Store the table's records, and complete the summary."""
    summary.is_filtered, summary.notes = plan.is_filtered, list(plan.notes)
    summary.columns, summary.skipped = plan.columns, dict(plan.skipped)
    summary.remarks, summary.labelling = plan.remarks, plan.labelling
    if plan.kit and not plan.kit.has_reporters and _is_pulsed(plan, summary):
        _drop_intensities(plan)
        summary.notes.append(_PULSED_NOTE)
    elif plan.kit:
        summary.intensity_kind = plan.intensity_kind
        describe_labelling(summary, plan.kit, plan.has_precursors)
    elif not plan.labelling and (plan.is_labelled or _has_isobaric_tags(plan)):
        _drop_intensities(plan)
        summary.notes.append(LABEL_NOTE)
    elif summary.format != "table" and "run" not in plan.columns:
        summary.notes += _unread_runs(plan)
    has_peptides = "peptide" in plan.fields
    if not has_peptides:  # ids are all that such a table has, so a date among them is damage
        column = literal(plan.columns["protein"][0])
        plan.fields["protein"] = identifier(plan.fields["protein"], column)
    fields = ", ".join(f"{sql} as {name}" for name, sql in plan.fields.items())
    if plan.fragment:
        fields += f", {plan.fragment} as fragment"
    if plan.runs:
        fields += f", {_run_cells(plan.runs, keep_row=has_peptides)} as run_cells"
    select = f"select row_number, 1 as file_rows, {fields} from cells {plan.joined}"
    if has_peptides:
        select = _with_peptides(select, plan)
    if "protein" in plan.fields:
        select = _with_proteins(select, plan)
    select = _one_run_a_row(select, plan) if plan.runs else _with_values(select, plan)
    if plan.merge:
        select = _merged(select, plan)
    if plan.kit and not plan.has_precursors:
        had = "exclude (intensity)" if plan.runs else ""
        select = f"select * {had}, list_sum(channels) as intensity from ({select})"
    reason = "no peptide" if has_peptides else "no protein, count or intensity"
    plan.table.insert(select, destination, summary, reason)
    named = plan.run_names.settle(destination)
    if plan.pooling_note and len(named) > 1:
        summary.notes.append(plan.pooling_note)
    if plan.runs or not has_peptides:
        stored = stored_runs(destination)
        named = plan.runs.names if plan.runs else named
        summary.empty_runs = [run for run in named if run not in stored]
    if not has_peptides and "intensity" in plan.columns:
        summary.intensity_kind = plan.intensity_kind
    _check(plan, destination, summary, reason)
    count_once(plan, destination)
    return summary


def _check(plan: Plan, destination: Destination, summary: Summary, reason: str) -> None:
    [(rows, decoys, last_rank)] = destination.fetch(
        "select count(*),"
        " count(*) filter (where is_decoy and excluded is null and q_value is null),"
        f" coalesce(max(rank), 1) from {destination.rows}"
    )
    if not rows:
        raise plan.table.error(f"every row has {reason}")
    if plan.runner_up_note and last_rank > 1:
        summary.notes.append(plan.runner_up_note)
    if plan.is_filtered and "peptide" in plan.fields and decoys > max(20, _MOST_DECOYS * rows):
        ranks = [name for name in _RANKS if name in plan.fields]
        summary.is_filtered = not ranks
        summary.notes.append(
            f"{decoys / rows:.0%} of the hits are decoys, so the search was hardly filtered"
            + (
                ", yet it is taken as filtered. To apply an FDR, name its score in `columns`."
                if summary.is_filtered
                else f". max_psm_q_value is applied to its {_RANKS[ranks[0]]}."
            )
        )


def _unread_runs(plan: Plan) -> list[str]:
    """A note, if columns hold a signal for each of several runs and no such columns are read."""
    table = plan.table
    block = [
        header
        for column, header in enumerate(table.headers)
        if re.search(rf"(?i)(?<![a-z]){_MEASURE}[\W_]+\w|\w[\W_]+{_MEASURE}$", header)
        and column not in table.used
        and not _NO_RUN.search(header)
        and positive(table, [column])
    ]
    if len(block) < 3 or "spectrum" in plan.fields or (plan.runs and plan.runs.intensities):
        return []
    return [
        f"Its {len(block)} columns such as {block[0]!r} look like those of samples, and are not"
        " read. To read them, name them as `intensity` in `columns`."
    ]


def _is_pulsed(plan: Plan, summary: Summary) -> bool:
    """No column says so, but the names of the runs often do."""
    table = plan.table
    names = plan.runs.names if plan.runs else plan.sample(*plan.columns.get("run", ()))
    return summary.format != "table" and any(map(PULSED.search, [table.path.name, *names]))


def _has_isobaric_tags(plan: Plan) -> bool:
    table = plan.table
    for column, header in enumerate(table.headers):
        if re.search(r"(?i)modif|peptide$|sequence$|var_mod$", header):
            # Residues may spell TMT, so only what follows a bracket, digit or sign is looked at.
            marks = [re.sub(r"^[A-Z._-]*$", "", cell) for cell in table.sample(column)]
            tagged = [m for m in marks if re.search(TAGS, " " + re.sub(r"[A-Z]{5,}", " ", m))]
            if len(tagged) > len(table.header.sample) / 3:
                return True
    return False


def _drop_intensities(plan: Plan) -> None:
    plan.kit = None
    for role in ("intensity", "channels"):
        plan.fields.pop(role, None)
        plan.columns.pop(role, None)
    if plan.runs:
        plan.runs.intensities = plan.runs.channels = None
        if not plan.runs.counts:
            plan.runs = None


def _with_peptides(select: str, plan: Plan) -> str:
    """Each step is a select of its own, so that no pattern is matched twice."""
    column = literal(plan.columns["peptide"][0])
    modified, taken = "null", ""
    if "modified_peptide" in plan.fields:
        modified, taken = peptides.without_flanks("modified_peptide"), ", modified_peptide"
    return f"""
        select * exclude (form, modified_form, is_bare, letters, peptide {taken}),
            case when is_bare then form when {peptides.is_plain("letters")} then letters
                else {fail("peptide", column, "is not a peptide")} end as peptide,
            nullif(coalesce(modified_form, form), letters) as modified_peptide
        from (
            select *, case when is_bare then form else {peptides.residues("form")} end as letters
            from (
                select *, {peptides.is_plain("form")} as is_bare
                from (
                    select *, {peptides.without_flanks("peptide")} as form,
                        {modified} as modified_form
                    from ({select})
                    where peptide is not null
                )
            )
        )
    """


def _with_proteins(select: str, plan: Plan) -> str:
    pattern = decoy_pattern(plan.table.options.decoy_prefix)
    decoy, any_marker = literal(pattern), literal(f"{pattern}|{CONTAMINANT_PATTERN}")
    unmark = rf"{decoy}, '\1', 'g'"
    first = "listed"
    for separator in plan.separators:
        first = f"split_part({first}, {literal(separator)}, 1)"
    each = (
        f"list_filter(regexp_split_to_array(listed, ' *[{plan.separators}] *'), lambda p: p != '')"
    )
    all_decoys = f"list_bool_and(list_transform({each}, lambda p: regexp_matches(p, {decoy})))"
    flags = {
        name: name if name in plan.fields else "false" for name in ("is_decoy", "is_contaminant")
    }
    taken = ", ".join(
        ["protein, listed, leader, is_marked, is_tainted", *(f for f in flags if f in plan.fields)]
    )
    group = ""
    if "peptide" not in plan.fields:
        unmarked = f"list_transform({each}, lambda p: regexp_replace(p, {unmark}))"
        group = f", true as is_assigned, array_to_string({unmarked}, ';') as members"
    contaminant = literal(CONTAMINANT_PATTERN)
    is_contaminant = f"""
        case when {flags["is_contaminant"]} then true
            when is_marked then regexp_matches(leader, {contaminant}) else false end"""
    protein = f"case when is_marked then regexp_replace(leader, {unmark}) else leader end"
    return f"""
        select * exclude ({taken}),
            {protein} as protein,
            case when {flags["is_decoy"]} then true when is_marked then {all_decoys}
                else false end as is_decoy,
            is_tainted as is_contaminant,
            case when is_tainted then coalesce({_contaminants(plan)}, {protein}) end as contaminants
            {group}
        from (
            select *, {is_contaminant} as is_tainted
            from (
                select *, regexp_matches(leader, {any_marker}) as is_marked
                from (select *, protein as listed, {first} as leader from ({select}))
            )
        )
        {"where listed is not null" if group else ""}
    """


def _contaminants(plan: Plan) -> str:
    """The marked ids of `listed`, bare. They go a line each: a pattern in a lambda is slow."""
    lines = f"regexp_replace(listed, ' *[{plan.separators}] *', chr(10), 'g')"
    marked = f"regexp_extract_all({lines}, {literal(f'(?m)^.*(?:{CONTAMINANT_PATTERN}).*$')})"
    marker = literal(f"(?m){CONTAMINANT_PATTERN}")
    bare = f"regexp_replace(array_to_string({marked}, chr(10)), {marker}, '', 'g')"
    return f"nullif(replace({bare}, chr(10), ';'), '')"


def _with_values(select: str, plan: Plan) -> str:
    tidied = {
        "intensity": "nullif(intensity, 0)",
        "probability": "case when probability < 0 then 0 else probability end",
    }
    replaced = ", ".join(f"{sql} as {name}" for name, sql in tidied.items() if name in plan.fields)
    select = f"select * replace ({replaced}) from ({select})" if replaced else select
    measures = [name for name in ("spectral_count", "intensity") if name in plan.fields]
    measures += ["list_max(channels)"] * ("channels" in plan.fields)
    if "peptide" in plan.fields or not measures:
        return select
    return f"from ({select}) where coalesce({', '.join(measures)}) is not null"


def _run_cells(runs: Runs, keep_row: bool) -> str:
    """A row's runs that have a value. With none, `keep_row` gives one empty cell."""
    lists = [
        runs.counts or "[]::double[]",
        runs.intensities or "[]::double[]",
        *([runs.channels] if runs.channels else runs.verdicts.values()),
    ]
    zipped = f"list_zip(range(1, {len(runs.names) + 1}), {', '.join(lists)})"
    has_value = "z[2] > 0 or z[3] > 0" + " or list_max(z[4]) > 0" * bool(runs.channels)
    cells = f"list_filter({zipped}, lambda z: {has_value})"
    if not keep_row:
        return cells
    empty = f"(1{', null' * len(lists)})"
    return f"list_transform([{cells}], lambda l: if(len(l) > 0, l, [{empty}]))[1]"


def _one_run_a_row(select: str, plan: Plan) -> str:
    assert plan.runs
    names = ", ".join(map(literal, plan.runs.names))
    said = {name: f"cell[{place}]" for place, name in enumerate(plan.runs.verdicts, 4)}
    reasons = ["excluded"] * ("excluded" in plan.fields)
    computed = {"channels": "cell[4]"} if plan.runs.channels else {}
    values = "cell[2], cell[3]" + ", list_max(cell[4])" * bool(computed)
    reasons.append(f"if(coalesce({values}) is null, '{_NO_VALUE}', null)")
    if is_missed := said.pop("is_missed", None):
        reasons.append(f"if({is_missed}, '{_NOT_FOUND}', null)")
    for name, q_value in said.items():
        computed[name] = f"greatest({name}, {q_value})" if name in plan.fields else q_value
        reasons.append(f"if({q_value} is null, '{_NOT_FOUND}', null)")
    computed["excluded"] = f"coalesce({', '.join(reasons)})"
    replaced = ", ".join(["file_rows, cell, place", *(n for n in computed if n in plan.fields)])
    return f"""
        select * exclude ({replaced}),
            (place = 1)::integer as file_rows,
            [{names}][cell[1]] as run,
            {"coalesce(cell[2], 0)" if plan.runs.counts else "null"} as spectral_count,
            nullif(cell[3], 0) as intensity,
            {", ".join(f"{sql} as {name}" for name, sql in computed.items())}
        from (
            select * exclude (run_cells), unnest(run_cells) as cell,
                generate_subscripts(run_cells, 1) as place
            from ({select})
        )
    """


def _merged(select: str, plan: Plan) -> str:
    """One record for the rows that repeat a value, and then for its fragments or channels."""
    least = [name for name in _LEAST if name in plan.fields]
    totals = {"row_number": "min", "file_rows": "sum"} | dict.fromkeys(least, "min")

    def grouped(rows: str, totals: dict[str, str], *dropped: str) -> str:
        merged = {name: f"{total}({name})" for name, total in totals.items()}
        if plan.kit:
            sums = (f"sum(channels[{place}])" for place, _ in enumerate(plan.kit.labels, 1))
            merged["channels"] = f"[{', '.join(sums)}]"
        listed = ", ".join(f"{sql} as {name}" for name, sql in merged.items())
        left_out = ", ".join([*merged, *dropped])
        return f"select * exclude ({left_out}), {listed} from ({rows}) group by all"

    if plan.merge == "repeated" or plan.fragment:
        select = grouped(select, totals)
    if plan.merge == "sum":
        totals |= {"intensity": "sum"} if "intensity" in plan.fields else {}
        select = grouped(select, totals, *(["fragment"] if plan.fragment else []))
    return f"{select} order by row_number"
