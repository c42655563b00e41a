"""Two usual analyses of labelled samples with limma, on the ions that percell quantifies."""

from collections.abc import Iterator
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
from timing import PEERS, Bench, timed

_IONS = """
    select samples.batch as plex, sample_id, coalesce(assigned_id, groups.protein_id) as protein_id,
        ion, intensity
    from intermediate.int_channel_measurements
    join intermediate.int_study_samples as samples using (sample_key)
    left join intermediate.int_quantified_peptides using (study, peptide_id)
    left join intermediate.int_study_groups as groups using (study, protein_number)
    where coalesce(assigned_id, groups.protein_id) is not null
"""
_CHANNELS = "select sample_id as sample, plex as batch, condition, role from marts.channels"


def results(bench: Bench, database: Path) -> Iterator[tuple[str, pd.DataFrame]]:
    """Each peer's name and changes. The plex is in the design wherever it holds both sides."""
    with duckdb.connect(database, read_only=True) as connection:
        ions, channels = connection.sql(_IONS).df(), connection.sql(_CHANNELS).df()
        asked = connection.sql("select distinct comparison from marts.protein_changes").fetchall()
    samples = channels[channels["role"] == "sample"]
    if samples.groupby("batch")["condition"].nunique().max() == 1:
        samples = samples.assign(batch="")
    sheet, quantities, changes = (bench.work / f"{n}.tsv" for n in ("sheet", "peer", "changes"))
    samples.to_csv(sheet, sep="\t", index=False)
    references = set(channels.loc[channels["role"] == "reference", "sample"])
    for name, summarise in (("IRS", _summed), ("Median sweep", _swept)):
        plexes = [
            summarise(
                rows.pivot(index=["protein_id", "ion"], columns="sample_id", values="intensity")
            )
            for _, rows in ions.groupby("plex")
        ]
        np.exp2(pd.concat(_bridged(plexes, references), axis=1)).to_csv(quantities, sep="\t")
        timed(["Rscript", PEERS / "limma.R", quantities, sheet, changes, *(c for (c,) in asked)])
        yield name, pd.read_table(changes)


def _summed(ions: pd.DataFrame) -> pd.DataFrame:
    """Protein sums in log2, each channel centred on its median ratio (Plubell et al. 2017)."""
    proteins = np.log2(ions.groupby("protein_id").sum(min_count=1))
    return proteins - proteins.sub(proteins.mean(axis=1), axis=0).median()


def _swept(ions: pd.DataFrame) -> pd.DataFrame:
    """Medians out of ions, into proteins, and out of channels (Herbrich et al. 2013)."""
    logs = np.log2(ions)
    proteins = logs.sub(logs.median(axis=1), axis=0).groupby("protein_id").median()
    return proteins - proteins.median()


def _bridged(plexes: list[pd.DataFrame], references: set[str]) -> list[pd.DataFrame]:
    """Each plex moved so that its reference has the mean of all references."""
    if not references:
        return plexes
    own = [plex[sorted(references.intersection(plex))].mean(axis=1) for plex in plexes]
    mean = pd.concat(own, axis=1).mean(axis=1)
    return [plex.add(mean - level, axis=0) for plex, level in zip(plexes, own, strict=True)]
