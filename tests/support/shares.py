"""Given rows for int_protein_counts."""

from support.quantities import LABEL_FREE, query


def shared_out(peptides):
    """Each peptide is a dict with a protein_id, and perhaps a plex_key, intensity and n_ions."""
    usual = {"plex_key": 1, "share": 1.0, "n_ions": 1, "intensity": 1.0, "spectral_count": 1.0}
    key = {"plex_key": "int", "protein_id": "text"}
    stated = dict.fromkeys(["length", "mass", "ibaq_peptides"], "int")
    return {
        "peptides": [usual | {"peptide_id": i} | row for i, row in enumerate(peptides)],
        "int_peptide_shares": "select *, share as intensity_share, share as distributed_share,"
        " true as is_unique, share * spectral_count as assigned_count from peptides",
        "int_sample_keys": "select distinct plex_key, plex_key as sample_key,"
        f" plex_key::text as sample_id, null::text as intensity_kind, {LABEL_FREE} from peptides",
        "int_channel_shares": query(
            [], sample_key="int", protein_id="text", intensity="double", share="double"
        ),
        "int_protein_groups": query([], **key, members="text"),
        "int_picked_proteins": query([], **key, q_value="double"),
        "int_stated_proteins": query(
            [], **key, listed_id="text", protein_probability="double", protein_q_value="double",
            **{f"stated_{name}": kind for name, kind in stated.items()},
        ),
    }  # fmt: skip
