"""mzTab 1.0: spectra from the PSM section, and intensities from the peptide section.

A file with neither is read for the spectral counts of its protein section. The channels of
labelled samples come from the peptide section, or else from that of proteins.
"""

import re
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from percell.ingest.base.errors import InputError
from percell.ingest.base.quoting import literal
from percell.ingest.base.reading import Destination, Options, Summary
from percell.ingest.searches import hits, mztab_design, scores
from percell.ingest.searches.channels import describe_labelling
from percell.ingest.searches.modifications import LABEL_NOTE
from percell.ingest.searches.mztab_labels import channels_in, labels_of_assays
from percell.ingest.searches.mztab_sections import Document, Section, open_document
from percell.ingest.searches.peptides import is_plain

_VERDICT = "opt_.*pass_?threshold"
_LABELS = re.compile(r"(?i)\b(TMT|iTRAQ)|UNIMOD:(214|730|737|738|739|2016)\b")


def detect(head: str) -> bool:
    return bool(re.search(r'(?im)^[" ]*MTD[" ]*\t[" ]*mzTab-version', head))


def read(path: Path, options: Options, destination: Destination) -> Summary:
    summary = Summary("mztab")
    with open_document(path, options, destination.connection) as document:
        spectra, peptides, proteins = map(document.sections.get, ("PSM", "PEP", "PRT"))
        for section in (spectra, peptides):
            if section and "sequence" not in section.headers:
                raise InputError(path, "the table has no column 'sequence'", section.place)
        labelled, channels = _channels(document, destination, summary)
        measure = "channels" if labelled else "intensity"
        abundances = channels if labelled else _abundances(document, summary)
        if labelled and labelled is proteins:  # the spectra have no reporters, and add nothing
            spectra = peptides = None
        metadata, read_sections = document.metadata, []
        counts = _counts(document, proteins) if proteins else {}
        is_dia = bool(hits.DIA_TOOLS.search(_software(document)))

        def records(select: str, is_assigned: bool = False) -> str:
            return _with_design(hits.records(select, options, is_assigned), document)

        if spectra:
            select = _spectra(document, spectra, _confidence(document, spectra, destination))
            select = f"select *, {'null' if is_dia else 1} as spectral_count from ({select})"
            select = _with_peptides(_with_proteins(select, document), document)
            hits.insert_judged([records(select)], destination, bool(spectra.matching(_VERDICT)))
            read_sections.append(spectra)
        if peptides and (abundances or not spectra):
            confidence = _confidence(document, peptides, destination)
            select = _peptides(peptides, abundances, measure, confidence)
            select = records(_with_proteins(select, document))
            if spectra:
                destination.insert(_beside_spectra(select, destination, is_dia))
            else:
                hits.insert_judged([select], destination)
            read_sections.append(peptides)
        if proteins and not read_sections and (amounts := channels or counts):
            select = _proteins(
                document, proteins, amounts, measure if channels else "spectral_count"
            )
            destination.insert(records(select, is_assigned=True))
            read_sections.append(proteins)
    hits.require_records(path, destination)
    [(stored,)] = destination.connection.execute(
        f"select sum(file_rows) from {destination.table} where source_id = {destination.source_id}"
    ).fetchall()
    if lacking := sum(section.n_rows for section in read_sections) - stored:
        summary.skipped["no peptide, count or intensity"] = lacking
    summary.table = " and ".join(section.kind for section in read_sections)
    summary.notes += [hits.DIA_NOTE] if is_dia and not abundances else []
    summary.notes += hits.peak_list_notes(mztab_design.locations(metadata).values())
    # Without spectra, an assay's later fractions have no rows of their own.
    named = mztab_design.run_names(metadata).values() if spectra else abundances or counts
    summary.empty_runs = hits.runs_without_rows(named, destination)
    return summary


def _software(document: Document) -> str:
    return " ".join(v for k, v in document.metadata.items() if re.fullmatch(r"software\[\d+\]", k))


def _lookup(key: str, values: Mapping[str, str | None]) -> str:
    keys = ", ".join(map(literal, values))
    texts = ", ".join("null" if text is None else literal(text) for text in values.values())
    return f"([{texts}]::varchar[])[list_position([{keys}]::varchar[], {key})]"


def _with_design(select: str, document: Document) -> str:
    design = mztab_design.design(document.metadata)
    columns = (
        f"{_lookup('run', {run: stated[place] for run, stated in design.items()})} as {name}"
        for place, name in enumerate(mztab_design.Stated._fields)
    )
    return f"select *, {', '.join(columns)} from ({select})" if design else select


def _channels(
    document: Document, destination: Destination, summary: Summary
) -> tuple[Section | None, dict[str | None, str]]:
    """The first section that has values for labels, and SQL for each plex's list of them.

    A plex of several fractions has one list, which goes to the first of them.
    """
    for section in filter(None, map(document.sections.get, ("PEP", "PRT"))):
        for unit in ("assay", "study_variable"):
            if not (found := channels_in(document.metadata, section, unit)):
                continue
            lists: dict[str | None, str] = {}
            for runs, headers in found.headers.items():
                cells = (_number(section.cell(h)) if h else "null::double" for h in headers)
                lists[runs[0]] = f"[if(x > 0, x, null) for x in [{', '.join(cells)}]]"
            has_value = f"list_max(flatten([{', '.join(lists.values())}])) > 0"
            if destination.fetch(f"from {section.rows} where {has_value} limit 1"):
                if found.is_relative:
                    summary.intensity_kind = "scaled"
                    summary.notes.append("Its abundances are relative, so they give no amounts.")
                describe_labelling(summary, found.kit, has_precursors=False)
                return section, lists
    return None, {}


def _abundances(document: Document, summary: Summary) -> dict[str | None, str]:
    """SQL for the peptide section's intensities, for each run that has them."""
    metadata, runs = document.metadata, mztab_design.run_names(document.metadata)
    terms = (term for key, term in metadata.items() if re.search(r"_mod\[|quantif", key))
    if labels_of_assays(metadata) or any(map(_LABELS.search, terms)):
        summary.notes.append(LABEL_NOTE)
        return {}
    if not (section := document.sections.get("PEP")):
        return {}
    headers = section.matching(r"peptide_abundance_assay\[\d+\]")
    headers = headers or section.matching(r"peptide_abundance_study_variable\[\d+\]")
    columns = {}
    for header in headers:
        name = header.removeprefix("peptide_abundance_")
        assay = metadata.get(f"{name}-assay_refs", name)
        # An assay of several fractions has one abundance, which goes to the first of them.
        first = next(iter(mztab_design.references(metadata, f"{assay}-ms_run_ref")), "")
        if first in runs or "PSM" not in document.sections:
            columns[runs.get(first, name)] = _number(section.cell(header))
    if len(columns) < len(headers):
        summary.notes.append(
            "The peptide abundances are left out: they do not belong to one run each, as happens"
            " with means of replicates."
        )
        return {}
    return columns


def _confidence(document: Document, section: Section, destination: Destination) -> dict[str, str]:
    """SQL for each of `scores.FIELDS`, from the columns of scores that are nearly always filled."""
    prefix = "psm" if section.kind == "PSM" else "peptide"
    named = {header.removeprefix("opt_global_"): header for header in section.matching("opt_.*")}
    for header in section.matching(r"(best_)?search_engine_score\[\d+\]"):
        term = document.metadata.get(f"{prefix}_{header.removeprefix('best_')}", "")
        named["".join(term.split(",")[2:3])] = header
    values = {n: _number(section.cell(h)) for n, h in named.items() if any(scores.choose((n,)))}
    counts = ", ".join(["count(*)", *(f"count({value})" for value in values.values())])
    [(_, *filled)] = destination.connection.execute(
        f"select {counts} from {section.rows}"
    ).fetchall()
    names = tuple(n for n, count in zip(values, filled, strict=True) if count > 0.9 * max(filled))
    chosen = {
        field: choice[1].sql(values[choice[0]]) if choice else "null::double"
        for field, choice in zip(scores.FIELDS, scores.choose(names), strict=True)
    }
    wider = (values[name] for name in scores.wider_q_values(names))
    return chosen | {"q_value": f"greatest({', '.join([chosen['q_value'], *wider])})"}


def _number(text: str) -> str:
    value = f"try_cast(replace({text}, ',', '.') as double)"
    return f"if(isfinite({value}), {value}, null)"


def _hit(section: Section, confidence: dict[str, str]) -> str:
    """The columns that PSM and PEP lines share."""
    peptide, modifications = section.cell("sequence"), section.text("modifications")
    return f"""
        row_number, {peptide} as peptide,
        coalesce(
            {peptide} || '[' || nullif({modifications}, '0') || ']',
            if({is_plain(peptide)}, null, {peptide})  -- Casanovo writes them in the sequence
        ) as modified_peptide,
        nullif(try_cast({section.text("charge")} as integer), 0) as charge,
        {_number(f"split_part({section.text('retention_time')}, '|', 1)")} as retention_time,
        string_split({section.text("accession")}, ',') as proteins,
        lower({section.text("opt_.*decoy.*")}) in ('1', 'true', 'decoy') as is_flagged_decoy,
        lower({section.text(_VERDICT)}) in ('0', 'false') as has_failed,
        {", ".join(f"{sql} as {field}" for field, sql in confidence.items())}
    """


# A hit has a line for each of its proteins.
_MERGED = """
    min(row_number) as row_number, count(*) as file_rows, peptide, modified_peptide, charge,
    flatten(list(proteins order by row_number)) as proteins,
    bool_and(is_flagged_decoy) as is_flagged_decoy, bool_and(has_failed) as has_failed,
    max(score) as score, max(probability) as probability, min(q_value) as q_value
"""


def _spectra(document: Document, section: Section, confidence: dict[str, str]) -> str:
    """Hits of one spectrum are rivals, unless each has a precursor of its own."""
    run = _lookup("lower(split_part(spectrum, ':', 1))", mztab_design.run_names(document.metadata))
    spectrum = f"split_part({section.text('spectra_ref')}, '|', 1)"
    rank = f"greatest(try_cast({section.text('opt_.*_rank')} as integer), 1)"
    lowest = "min(mz) filter (rank = 1) over (partition by spectrum)"
    further = f"if(rank = 1 and mz - {lowest} >= {hits.SAME_MZ}, printf(' precursor %.1f', mz), '')"
    if hits.CHIMERIC_TOOLS.search(_software(document)):
        rank, further = "1", "' ' || replace(peptide, 'I', 'L')"
    elif "maxquant" in _software(document).lower():
        further = "''"  # its second peptides count from evidence.txt and msms.txt only
    return f"""
        select * exclude (mz) replace (spectrum || {further} as spectrum)
        from (
            select {_MERGED}, spectrum, min(rank) as rank, min(retention_time) as retention_time,
                min(mz) as mz, {run} as run
            from (
                select {_hit(section, confidence)}, {rank} as rank,
                    coalesce({spectrum}, {section.text("psm_id")}, row_number::varchar) as spectrum,
                    {_number(section.text("exp_mass_to_charge"))} as mz
                from {section.rows}
            )
            where peptide is not null
            group by spectrum, peptide, modified_peptide, charge
        )
    """


def _q_value(document: Document, section: Section) -> str | None:
    """SQL for that of a row of the protein or peptide section."""
    prefix = "protein" if section.kind == "PRT" else "peptide"
    named = {header: header for header in section.matching("opt_global_.*")}
    for header in section.matching(r"best_search_engine_score\[\d+\]"):
        term = document.metadata.get(f"{prefix}_{header.removeprefix('best_')}", "")
        named[header] = "".join(term.split(",")[2:3])
    found = [header for header, name in named.items() if scores.is_q_value(name)]
    return _number(section.cell(found[0])) if found else None


def _members(section: Section) -> str:
    listed = f"concat_ws(',', {section.text('accession')}, {section.text('ambiguity_members')})"
    return f"string_split({listed}, ',')"


def _with_peptides(select: str, document: Document) -> str:
    """A spectrum must also pass its peptide's q-value, which holds for the whole experiment."""
    section = document.sections.get("PEP")
    if not (section and (q_value := _q_value(document, section))):
        return select
    return f"""
        select * exclude (q) replace (if(q > q_value, q, q_value) as q_value)
        from ({select})
        left join (
            select {section.cell("sequence")} as peptide, min({q_value}) as q
            from {section.rows} group by all
        ) using (peptide)
    """


def _with_proteins(select: str, document: Document) -> str:
    """Add the q-values of the protein section, which hold for the whole experiment."""
    section = document.sections.get("PRT")
    select = f"select *, false as is_protein_rejected from ({select})"
    if not (section and (q_value := _q_value(document, section))):
        return f"select *, null::double as protein_q_value from ({select})"
    return f"""
        with found as materialized ({select}),
        listed as (
            select trim(id) as id, min(q) as q
            from (select unnest({_members(section)}) as id, {q_value} as q from {section.rows})
            group by all
        ),
        rated as (
            select row_number, {hits.protein_q_value("q")} as protein_q_value
            from (select row_number, trim(unnest(proteins)) as id from found) join listed using (id)
            group by row_number
        )
        from found left join rated using (row_number)
    """


def _peptides(
    section: Section, abundances: dict[str | None, str], measure: str, confidence: dict[str, str]
) -> str:
    """A feature may be repeated under each of its proteins, and under each of its spectra."""
    feature = f"coalesce({section.text('opt_global_feature_id')}, retention_time::varchar)"
    select = f"""
        select {_MERGED}, min(retention_time) as retention_time, amounts
        from (
            select *, {feature} as feature
            from (
                select {_hit(section, confidence)}, {_by_run(abundances, measure)} as amounts, cells
                from {section.rows}
            )
        )
        where peptide is not null
        group by peptide, modified_peptide, charge, feature, amounts
    """
    return (
        _one_run_a_row(select, measure)
        if abundances
        else f"select * exclude (amounts), null::varchar as run from ({select})"
    )


def _beside_spectra(select: str, destination: Destination, is_dia: bool) -> str:
    """Intensities add no spectra, and pass a threshold if their peptide's best spectrum does."""
    return f"""
        select * exclude (score, probability, q_value, has_failed, is_protein_rejected, reason),
            {"null" if is_dia else 0} as spectral_count,
            best.score, best.probability, best.q_value, reason as excluded
        from ({select})
        left join (
            select peptide, max(score) as score, max(probability) as probability,
                min(q_value) as q_value,
                if(count(reason) = count(*), min(reason), null) as reason
            from (
                select *, coalesce(excluded, if(rank > 1, 'lower rank', null)) as reason
                from {destination.table} where source_id = {destination.source_id}
            )
            group by peptide
        ) as best using (peptide)
    """


def _counts(document: Document, section: Section) -> dict[str | None, str]:
    """SQL for the protein section's spectral counts, for each run that has them."""
    cells = defaultdict(list)
    for key, run in mztab_design.run_names(document.metadata).items():
        if (header := f"num_psms_{key}") in section.headers:
            cells[run].append(_number(section.cell(header)))
    return {run: f"list_sum([{', '.join(counts)}])" for run, counts in cells.items()}


def _proteins(
    document: Document, section: Section, amounts: dict[str | None, str], measure: str
) -> str:
    # OpenMS lists each member of a group once more, in a row of details.
    is_detail = f"{section.text('opt_global_result_type')} = 'protein_details'"
    select = f"""
        select row_number, 1 as file_rows, null::varchar as peptide,
            {_members(section)} as proteins,
            {_q_value(document, section) or "null::double"} as protein_q_value,
            lower({section.text("opt_.*decoy.*")}) in ('1', 'true') as is_flagged_decoy,
            if({is_detail}, 'details of a protein group', null) as excluded,
            {_by_run(amounts, measure)} as amounts
        from {section.rows}
    """
    return _one_run_a_row(select, measure)


def _by_run(amounts: dict[str | None, str], measure: str) -> str:
    """A list of the runs with a positive amount, each with that amount."""
    pairs = ", ".join(f"({literal(run or '')}, {amount})" for run, amount in amounts.items())
    amount = "list_max(pair[2])" if measure == "channels" else "pair[2]"
    return f"[pair for pair in [{pairs}] if {amount} > 0]" if amounts else "null"


def _one_run_a_row(select: str, measure: str) -> str:
    return f"""
        select * exclude (pair, place, file_rows),
            nullif(pair[1], '') as run, pair[2] as {measure},
            {"list_sum(pair[2]) as intensity," * (measure == "channels")}
            if(place = 1, file_rows, 0) as file_rows
        from (
            select * exclude (amounts),
                unnest(amounts) as pair, generate_subscripts(amounts, 1) as place
            from ({select})
        )
    """
