"""Given rows for the models from int_abundance down."""

import math

from support.published import ISHIHAMA_I

NUMBERS = {
    "spectral_count": 1, "distributed_count": 1, "protein_probability": None, "intensity": None,
    "expected_peptides": 1, "observable_peptides": 10, "ibaq_peptides": 1, "protein_length": 100,
    "protein_mass": 1e4, "observed_peptides": 1, "top3": None, "top3_peptides": 3,
    "measured_peptides": None, "mean_response": None,
}  # fmt: skip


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
    elsewhere = "observed_peptides, top3, top3_peptides, measured_peptides, mean_response"
    return {
        "int_runs": "select 's' as sample_id, false as is_enriched, false as is_superseded",
        "int_proteins": f"select * exclude (is_confident) from ({table})",
        "int_protein_counts": table,
        "int_observed_peptides": f"select * exclude (is_confident) from ({table})",
        "int_top3": f"select columns('_id$|^top3') from ({table}) where top3 > 0",
        "int_responses": f"select columns('_id$|^me') from ({table})",
        "int_group_denominators": f"select * exclude ({elsewhere}) from ({table})",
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
