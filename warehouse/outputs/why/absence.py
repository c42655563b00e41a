"""Why a protein has no amount."""

from collections import Counter

from percell.ingest.base.errors import nearest
from percell.ingest.base.wording import some
from percell.outputs.why.evidence import Evidence
from percell.outputs.why.layout import number
from percell.outputs.why.lookup import NAMES, Lookup
from percell.storage.statements import column, scalar

_CONTAMINANT = "Contaminants get no amounts, and are in no total."


def not_a_target(lookup: Lookup, name: str) -> str:
    connection = lookup.connection
    query = f"select protein_id from {NAMES} where id_key = upper(?) order by key_rank, 1"
    if found := scalar(connection, query, name):
        accession = found.partition(":")[2]
        return f"{name} is a contaminant: the FASTA has {accession} as one. {_CONTAMINANT}"
    place = "in the FASTA" if lookup.setting("has_fasta") else "among the proteins of the results"
    said = f"{name} is not {place}, as an id, a gene or an alias"
    is_marked = scalar(
        connection,
        "select bool_or(is_contaminant) from raw.identifications"
        " semi join raw.active_sources using (source_id)"
        " where not coalesce(is_decoy, false) and list_contains(regexp_split_to_array("
        "   upper(concat_ws(';', protein, contaminants)), '[;|]'), upper(?))",
        name,
    )
    if is_marked:
        return f"{said}. The search results mark it as a contaminant. {_CONTAMINANT}"
    if is_marked is not None and not lookup.setting("has_fasta"):
        return f"{name} is only in rows that were left out; marts.ingest_ledger says why."
    if is_marked is not None:
        return (
            f"{said}, though the search results list it. Its peptides count for the proteins of"
            " the FASTA that contain them; marts.ingest_ledger counts those that none does."
        )
    alike = column(
        connection,
        f"select spelling from {NAMES} group by 1"
        " order by not (length($1) > 5 and starts_with(upper(spelling), upper($1))),"
        " damerau_levenshtein(upper(spelling), upper($1)), 1 limit 20",
        name,
    )
    hints = (nearest(name, [spelling]) for spelling in alike)
    return next((f"{said}; {hint}" for hint in hints if hint.startswith("did")), f"{said}.")


def reason_for_absence(evidence: Evidence) -> str:
    lookup, group = evidence.lookup, evidence.group
    if group and group["is_confident"]:
        return "It has no amount, since this channel has none of its signal. The plex has it."
    if group:
        least = lookup.setting("min_protein_probability")
        if least is not None and group["protein_probability"] is not None:
            cause = f"probability, {number(group['protein_probability'])}, is under"
            limit = f"min_protein_probability, {least}"
        else:
            cause = f"protein q-value, {number(group['protein_q_value'], 3)}, is above"
            limit = f"max_protein_q_value, {lookup.setting('max_protein_q_value')}"
        return f"It has no amount, since it is not confident: its {cause} {limit}."
    if evidence.claims:
        return f"It has no amount, since {_taken(evidence)}."
    if evidence.rejected:
        outcomes = some(row["outcome"] for row in evidence.rejected)
        return f"It has no amount, since all its rows were left out: {outcomes}."
    if not lookup.has_rows_of_files:
        return "It was not identified here: none of its peptides was accepted."
    return "It was not identified here: no row has it or any of its peptides."


def _taken(evidence: Evidence) -> str:
    """Who has its peptides."""
    claims = [claim for claims in evidence.claims for claim in claims]
    held = Counter(c["protein_id"] for c in claims if c["protein_id"] != evidence.protein)
    titles = [evidence.lookup.title(protein) for protein, _ in held.most_common()]
    if not titles:
        return "none of its peptides counts for it"
    if any(claim["listed_id"] for claim in claims):
        return f"the file gives its peptides to {some(titles)}"
    if max(held.values()) == len(evidence.claims):
        return f"it is a subset of {titles[0]}, which has every peptide that was seen of it"
    return f"it has no peptide of its own: all are shared with {some(titles)}"
