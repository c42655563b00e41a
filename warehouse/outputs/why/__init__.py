"""Why a protein has its number, or has none. Every value is read from the models' own rows."""

from pathlib import Path
from textwrap import shorten

from duckdb import DuckDBPyConnection

from percell.building.graphs import require_results
from percell.errors import PercellError
from percell.ingest.base.errors import nearest
from percell.ingest.base.wording import some
from percell.outputs.status import require_working_file
from percell.outputs.why.absence import not_a_target, reason_for_absence
from percell.outputs.why.equations import amount, equations
from percell.outputs.why.evidence import Evidence, best_sample
from percell.outputs.why.layout import number, paragraph, section
from percell.outputs.why.lookup import Lookup
from percell.outputs.why.regulation import regulation
from percell.outputs.why.study import changes, place_in_study
from percell.outputs.wording import counted
from percell.storage.names import our_relations
from percell.storage.statements import column, scalar


def explain(connection: DuckDBPyConnection, database: Path, name: str, sample: str | None) -> str:
    require_working_file(connection, database)
    require_results(connection, database)
    if "intermediate.int_channels" not in our_relations(connection):
        cause = "it has no results of this version of percell; `percell run` builds them"
        raise PercellError(f"{database}: {cause}")
    samples = column(connection, "select sample_id from intermediate.int_samples")
    if sample is not None and sample not in samples:
        raise PercellError(f"there is no sample '{sample}'; {nearest(sample, samples)}")
    lookup, name = Lookup(connection), name.strip()
    protein, *namesakes = lookup.targets(name) or [""]
    if not protein:
        return paragraph(not_a_target(lookup, name))
    blocks = [_heading(lookup, protein, len(samples))]
    if namesakes:
        blocks.append(paragraph(f"The name also fits {some(namesakes, 100)}; ask by id."))
    if not (chosen := sample or best_sample(lookup, protein)):
        never = "It was never identified: no file has a row of it or of its peptides."
        return "\n\n".join([*blocks, paragraph(never)])
    title = f"In the sample {chosen}"
    if not sample and len(samples) > 1:
        title += " (its best evidence; --sample names another)"
    blocks += _in_sample(Evidence(lookup, protein, chosen), title)
    blocks += [place_in_study(lookup, protein, chosen), changes(lookup, protein)]
    blocks.append(regulation(lookup, protein))
    return "\n\n".join(filter(None, blocks))


def _heading(lookup: Lookup, protein: str, n_samples: int) -> str:
    [row] = lookup.rows("from intermediate.int_proteins where protein_id = ?", protein)
    n_found = scalar(
        lookup.connection,
        "select count(distinct sample_id) from intermediate.int_protein_counts"
        " where is_confident and is_present and contains(';' || members || ';', ';' || ? || ';')",
        protein,
    )
    facts = f"Found in {n_found:,} of {counted(n_samples, 'sample')}."
    if row["protein_mass"]:
        facts = f"{number(row['protein_mass'])} Da. {facts}"
    if row["protein_length"]:
        facts = f"{row['protein_length']:,} residues, {facts}"
    description = shorten(row["description"] or "", 120, placeholder=" ...")
    title = ": ".join(filter(None, [lookup.title(protein), description]))
    return f"{paragraph(title)}\n{paragraph(facts)}"


def _in_sample(evidence: Evidence, title: str) -> list[str]:
    lookup, group, said = evidence.lookup, evidence.group, []
    if group and group["protein_id"] != evidence.protein:
        cause = "The file lists it with" if group["is_assigned"] else "It has the same peptides as"
        said.append(
            f"{cause} {lookup.title(group['protein_id'])}, so it is grouped under that id."
            " What follows is of the whole group."
        )
        evidence = Evidence(lookup, group["protein_id"], evidence.sample)
    elif others := sorted(evidence.members - {evidence.protein}):
        said.append(f"It leads a group with {some(map(lookup.title, others))}.")
    if not (group and group["is_confident"] and group["is_present"]):
        said.append(reason_for_absence(evidence))
        return [section(title, *map(paragraph, said)), evidence.peptides(), evidence.left_out()]
    [row] = lookup.rows(
        f"from {lookup.within(evidence.sample, 'intermediate.int_recommended_amounts')}"
        " where protein_id = ?",
        evidence.protein,
    )
    return [
        section(title, *map(paragraph, [*said, *amount(lookup, row)])),
        evidence.peptides(),
        evidence.left_out(),
        equations(lookup, row),
    ]
