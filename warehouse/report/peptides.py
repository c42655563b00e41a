"""The strongest peptides of each protein across a study's samples. Only a working file has them."""

import numpy as np
from duckdb import DuckDBPyConnection

from percell.ingest.base.quoting import literal
from percell.report.packing import keyed_parts, matrix_part
from percell.storage.names import our_relations, relations_in
from percell.storage.statements import column

_MOST_PEPTIDES = 10  # of one protein
_MOST_VALUES = 500_000  # in all studies, at about two bytes each

_MEASURED = """
    select samples.study, samples.sample_id, peptides.protein_number, peptides.peptide_id,
        measured.intensity / power(2, scales.log_factor) as quantity
    from intermediate.int_sample_ions as measured
    join intermediate.int_study_samples as samples using (sample_key)
    join intermediate.int_sample_scales as scales using (study, sample_number)
    join intermediate.int_quantified_peptides as peptides using (study, peptide_id)
    where measured.assigned_id is null and samples.basis = 'ions' and not samples.is_reference"""

# The surest changes come first, and a protein has all its peptides or none.
_CHOSEN = f"""
    with totals as (
        select study, protein_number, peptide_id, sum(quantity)::float as total
        from measured group by all
    ),
    strongest as (
        from totals
        qualify {_MOST_PEPTIDES} >= row_number() over (
            partition by study, protein_number order by total desc, peptide_id
        )
    ),
    widths as (select study, count(*) as width from intermediate.int_study_samples group by all),
    letters as (select peptide_id, min(peptide) as peptide from staging.stg_peptides group by all),
    surest as (
        select study, protein_number, min(p_value) as p_value
        from intermediate.int_changes group by all
    ),
    fitting as (
        from strongest
        join intermediate.int_study_groups using (study, protein_number)
        join shown_proteins using (protein_id)
        join widths using (study)
        join letters using (peptide_id)
        left join surest using (study, protein_number)
        qualify sum(width) over (order by p_value nulls last, study, protein) <= {_MOST_VALUES}
    )
    select study, peptide_id, protein, peptide,
        row_number() over (partition by study order by protein, total desc, peptide) - 1 as place
    from fitting"""


def peptide_parts(connection: DuckDBPyConnection) -> list[str]:
    """A list of peptides for each study, and a matrix of them by the samples of its `layout`."""
    if not relations_in(_MEASURED + _CHOSEN) <= our_relations(connection):
        return []
    connection.execute(f"create or replace temp view measured as {_MEASURED}")
    connection.execute(f"create or replace temp table chosen as {_CHOSEN}")
    listed = keyed_parts(
        connection, "peptides", "select study, place, protein, peptide from chosen"
    )
    parts = list(listed.values())
    for study in listed:
        samples = f"select distinct sample_id from quantities where study = {literal(study)}"
        places = f"select *, row_number() over (order by sample_id) - 1 as across from ({samples})"
        cells = connection.execute(
            "select place, across, sum(quantity) as quantity"
            " from measured join chosen using (study, peptide_id)"
            f" join ({places}) using (sample_id) group by all"
        ).fetchnumpy()
        width = len(column(connection, samples))
        values = np.full((cells["place"].max() + 1, width), np.nan)
        values[cells["place"], cells["across"]] = cells["quantity"]
        parts.append(matrix_part("peptide_levels", study, values))
    return parts
