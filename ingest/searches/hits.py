"""What pepXML, protXML, mzIdentML and mzTab share on the way to identification records."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from urllib.parse import unquote

from percell.ingest.base.errors import InputError
from percell.ingest.base.files import run_names, stem
from percell.ingest.base.quoting import literal
from percell.ingest.base.reading import Destination, Options
from percell.ingest.proteome.headers import CONTAMINANT_PATTERN, decoy_pattern
from percell.ingest.searches import peptides

DIA_NOTE = (
    "This is a search of DIA runs, which have no spectral counts: APEX, emPAI, NSAF and Z-scores"
    " are NULL. Amounts need the intensities of the tool that quantified them."
)
PEAK_LIST_NOTE = (
    "The file names MaxQuant's peak lists (.apl) in place of runs. They mix the spectra of all raw"
    " files, so they are read as one run. evidence.txt tells the raw files apart."
)

DIA_TOOLS = re.compile(r"(?i)\b(dia-?nn|spectronaut|openswath\w*|encyclopedia|maxdia)\b")
CHIMERIC_TOOLS = re.compile(r"(?i)chimerys")  # it reports no runner-up
SAME_MZ = 0.02  # precursors that lie closer are one

# MaxQuant's x.HCD.FTMS.sil0.apl is of the raw file x, or of all if x is "allSpectra".
_PEAK_LIST = re.compile(r"(?i)(?:(.*?)\.[a-z]+\.(?:[fi]tms|tof|astral)\.)?[^/\\]*\.apl")

# iTRAQ 4-plex; TMT 0, 2 and 6 to 11-plex; TMTpro zero; TMTpro and iTRAQ 8-plex.
_TAG_MASSES = (144.102, 224.152, 225.156, 229.163, 295.190, 304.206)


def is_isobaric(mass_shift: float | None) -> bool:
    return mass_shift is not None and any(abs(mass_shift - tag) < 0.008 for tag in _TAG_MASSES)


def modified_form(peptide: str, masses: list[tuple[int, str]]) -> str | None:
    """Such as `[43]PEM[147]K`, for masses at residues from 1, or at 0 for the N-terminus."""
    for position, mass in sorted(masses, reverse=True):
        peptide = f"{peptide[:position]}[{mass}]{peptide[position:]}"
    return peptide if masses else None


def name_runs(locations: Mapping[str, str]) -> dict[str, str | None]:
    """The run that each of a file's references stands for, given where its spectra lie."""
    paths = {key: _raw_file(unquote(location)) for key, location in locations.items()}
    names = run_names((path for path in paths.values() if stem(path)), are_files=True)
    return {key: names.get(path) for key, path in paths.items()}


def rename_runs(names: Mapping[str, str | None], destination: Destination) -> None:
    """Give the runs that were stored under a provisional name their final one."""
    changed = {old: new for old, new in names.items() if old != new}
    if changed:
        destination.connection.execute(
            f"update {destination.table} set run = $new[list_position($old, run)]"
            " where source_id = $source and list_contains($old, run)",
            {"old": list(changed), "new": list(changed.values()), "source": destination.source_id},
        )


def peak_list_notes(locations: Iterable[str]) -> list[str]:
    return [PEAK_LIST_NOTE] if any(path and not _raw_file(path) for path in locations) else []


def _raw_file(location: str) -> str:
    if not (listed := _PEAK_LIST.fullmatch(re.sub(r".*[/\\]", "", location))):
        return location
    return "" if (listed[1] or "allspectra").lower() == "allspectra" else listed[1]


def runs_without_rows(runs: Iterable[str | None], destination: Destination) -> list[str]:
    stored = destination.connection.execute(
        f"select distinct run from {destination.table} where source_id = {destination.source_id}"
    ).fetchall()
    # Rows that name no run may be of any.
    return [] if (None,) in stored else sorted({r for r in runs if r and (r,) not in stored})


def records(select: str, options: Options, is_assigned: bool = False) -> str:
    """Turn a query's list `proteins` and its flag `is_flagged_decoy` into a record's columns."""
    decoy = literal(decoy_pattern(options.decoy_prefix))
    contaminant = literal(CONTAMINANT_PATTERN)
    letters = peptides.residues(peptides.without_flanks("peptide"))
    group = ", true as is_assigned, array_to_string(names, ';') as members" if is_assigned else ""
    return rf"""
        select * exclude (proteins, is_flagged_decoy, listed, targets, names, peptide),
            if({peptides.is_plain("peptide")}, peptide, {letters}) as peptide,
            names[1] as protein,
            coalesce(is_flagged_decoy or len(listed) > 0 and len(targets) = 0, false) as is_decoy,
            coalesce(regexp_matches(names[1], {contaminant}), false) as is_contaminant,
            case when is_contaminant then array_to_string(
                [regexp_replace(p, {contaminant}, '', 'g')
                    for p in names if regexp_matches(p, {contaminant})],
                ';'
            ) end as contaminants
            {group}
        from (
            select *,
                [split_part(trim(p), ' ', 1) for p in proteins if trim(p) != ''] as listed,
                [p for p in listed if not regexp_matches(p, {decoy})] as targets,
                case when len(targets) > 0 then targets
                    else [regexp_replace(p, {decoy}, '\1', 'g') for p in listed] end as names
            from ({select})
        )
    """


def protein_q_value(q_values: str) -> str:
    """An aggregate over a hit's proteins.

    A protein gets the best q-value of its hits, so a shared hit may have no better one than any.
    """
    return f"if(count({q_values}) = count(*), max({q_values}), null)"


def insert_judged(selects: Sequence[str], destination: Destination, may_fail: bool = True) -> None:
    """Store records with the search's own verdicts: `has_failed`, and `is_protein_rejected`.

    Each is heeded only where the hit has nothing to compute that FDR from. Where no hit
    `may_fail`, the records are computed only once.
    """
    unrated = "q_value is null and probability is null"
    scored = f"score is not null and {unrated}"

    def has(condition: str) -> bool:
        queries = (f"select 1 from ({select}) where {condition} limit 1" for select in selects)
        return any(destination.connection.execute(query).fetchall() for query in queries)

    # The first question needs no join, and settles most files.
    has_decoys = may_fail and has(f"has_failed and {scored}") and has(f"is_decoy and {scored}")
    # The decoys of rejected proteins stay, since the FDR of the other hits rests on them.
    reason = f"""
        case when has_failed and {unrated} and (score is null or not {has_decoys})
                then 'below the threshold of the search'
            when is_protein_rejected and protein_q_value is null and not is_decoy
                then 'protein rejected by the search' end"""
    for select in selects:
        columns = f"* exclude (has_failed, is_protein_rejected), {reason} as excluded"
        destination.insert(f"select {columns} from ({select})")


def require_records(path: Path, destination: Destination) -> None:
    stored = f"from {destination.table} where source_id = {destination.source_id} limit 1"
    if not destination.connection.execute(stored).fetchall():
        raise InputError(path, "the file holds no identifications")
