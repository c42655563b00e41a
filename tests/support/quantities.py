"""Given rows for the models from int_abundance down."""

import math

from support.published import ISHIHAMA_I

NUMBERS = {
    "spectral_count": 1, "distributed_count": 1, "protein_probability": None, "intensity": None,
    "expected_peptides": 1, "observable_peptides": 10, "ibaq_peptides": 1, "protein_length": 100,
    "protein_mass": 1e4, "observed_peptides": 1, "top3": None, "top3_peptides": 3,
    "measured_peptides": None, "mean_response": None,
}  # fmt: skip
LABEL_FREE = "null::text as labelling, false as is_channel, 'sample' as role, true as is_present"


def query(rows, **types):
    """Rows, each a tuple, as a query with typed columns. There need be none."""
    cells = ", ".join(f"col{i}::{kind} as {name}" for i, (name, kind) in enumerate(types.items()))
    values = ", ".join(
        f"({', '.join(map(_literal, row))})" for row in rows or [[None] * len(types)]
    )
    return f"select {cells} from (values {values}) limit {len(rows)}"


def quantified(proteins, standards=None, unit="pmol"):
    """One sample, "s". Each protein has some of NUMBERS, and perhaps a gene or members."""
    columns = {"gene": None, "description": None, "members": None, "is_confident": True}
    columns |= {"intensity_kind": None} | NUMBERS
    types = dict.fromkeys(columns, "text") | dict.fromkeys(NUMBERS, "double")
    rows = [("s", name, *(columns | facts).values()) for name, facts in proteins.items()]
    table = query(rows, sample_id="text", protein_id="text", **types | {"is_confident": "bool"})
    known = [("s", name, unit, amount) for name, amount in (standards or {}).items()]
    sizes = "expected_peptides, observable_peptides, ibaq_peptides, protein_length, protein_mass"
    stated = ", ".join(f"null::int as stated_{x}" for x in ("ibaq_peptides", "length", "mass"))
    whole = f"select sample_id, protein_id, {sizes}, 1 as theoretical_peptides from facts"
    return {
        "facts": f"select *, 1 as sample_key, 1 as plex_key, {LABEL_FREE} from ({table})",
        "int_sample_keys": "select 's' as sample_id, false as is_enriched",
        "int_sample_runs": "select 's' as sample_id, 'sample' as role",
        "int_samples": "select 's' as sample_id, 's' as condition",
        "int_sample_attributes": query([], sample_id="text", attribute="text", value="text"),
        "stg_protein_facts": query([], protein_id="text", listed_id="text", description="text"),
        "int_protein_names": "select protein_id, gene, protein_id as name from facts",
        "int_proteins": "select * exclude (is_confident) from facts",
        "int_protein_counts": f"select * exclude ({sizes}, measured_peptides, mean_response),"
        f" {stated} from facts",
        "int_protein_detectability": whole,
        "int_lost_peptides": f"{whole} limit 0",
        "int_responses": "select plex_key, protein_id, columns('^me[a]') from facts",
        "int_sample_standards": query(
            known, sample_id="text", protein_id="text", unit="text", level="double"
        ),
    }


def ishihama_table_1():
    """The table omits the observable peptides: they are the whole number that its emPAI implies."""
    proteins = {
        f"P{i:02}": {
            "protein_mass": mass,
            "observed_peptides": observed,
            "observable_peptides": round(observed / math.log10(empai + 1)),
        }
        for i, (mass, _, observed, _, empai) in enumerate(ISHIHAMA_I)
    }
    known = {name: row[1] for name, row in zip(proteins, ISHIHAMA_I, strict=True)}
    return quantified(proteins, known, "fmol")


def column(rows, name, key="protein_id", **where):
    """One column of the rows that have these values, by key."""
    return {row[key]: row[name] for row in rows if where.items() <= row.items()}


def _literal(cell):
    return "null" if cell is None else "'" + str(cell).replace("'", "''") + "'"
