"""Given rows for int_protein_counts."""

from support.quantities import query


def shared_out(peptides):
    """Each peptide is a dict with a protein_id, and perhaps a sample_key, intensity and n_ions."""
    usual = {"sample_key": 1, "share": 1.0, "n_ions": 1, "intensity": 1.0, "spectral_count": 1.0}
    key = {"sample_key": "int", "protein_id": "text"}
    stated = dict.fromkeys(["length", "mass", "ibaq_peptides"], "int")
    return {
        "peptides": [usual | {"peptide_id": i} | row for i, row in enumerate(peptides)],
        "int_peptide_shares": "select *, share as intensity_share, share as distributed_share,"
        " true as is_unique, share * spectral_count as assigned_count from peptides",
        "int_sample_keys": "select distinct sample_key, sample_key::text as sample_id,"
        " null::text as intensity_kind from peptides",
        "int_protein_groups": query([], **key, members="text"),
        "int_picked_proteins": query([], **key, q_value="double"),
        "int_stated_proteins": query(
            [], **key, listed_id="text", protein_probability="double", protein_q_value="double",
            **{f"stated_{name}": kind for name, kind in stated.items()},
        ),
    }  # fmt: skip
