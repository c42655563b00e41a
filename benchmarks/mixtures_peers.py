"""directLFQ and MaxLFQ with limma, on the ions that percell quantifies."""

import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

import duckdb
import pandas as pd
from mixtures_truth import Mixture
from timing import PEERS, Bench, timed

# The intensities as they were read, of the ions that belong to one protein group.
_IONS = """
    select named.protein_id as protein, 'ion_' || ions.ion as ion, sample_id, ions.intensity
    from intermediate.int_sample_ions as ions
    join intermediate.int_study_samples using (sample_key)
    join intermediate.int_quantified_peptides using (study, peptide_id)
    join intermediate.int_named_groups as named using (study, protein_number)
    where ions.assigned_id is null
"""


def require_limma() -> None:
    probe = ["Rscript", "-e", "library(limma)"]
    if not shutil.which("Rscript") or subprocess.run(probe, capture_output=True).returncode:
        raise SystemExit("The peers need R with limma. On Debian: apt install r-bioc-limma")


def results(
    bench: Bench, mixture: Mixture, database: Path
) -> Iterator[tuple[str, pd.DataFrame, pd.DataFrame]]:
    """Each peer's name, quantities and changes. Its quantities are kept until the ions change."""
    folder = _folder_of_ions(bench.work / mixture.name, database)
    for method in ("directlfq", "maxlfq"):
        if not (output := folder / f"{method}.tsv").exists():
            python = bench.environment("quantifiers", PEERS / "quantifiers.txt") / "python"
            timed([python, PEERS / "quantify.py", method, folder / "ions.tsv", output])
    _centred(_read(folder / "maxlfq.tsv")).to_csv(folder / "centred.tsv", sep="\t")
    samples = bench.data / "mixtures" / mixture.name / "samples.tsv"
    comparisons = [f"{a}_vs_{b}" for a, b in mixture.comparisons]
    names = {"directlfq": "directLFQ", "maxlfq": "MaxLFQ", "centred": "MaxLFQ, centred"}
    for method, name in names.items():
        quantities, changes = folder / f"{method}.tsv", folder / f"{method}_changes.tsv"
        timed(["Rscript", PEERS / "limma.R", quantities, samples, changes, *comparisons])
        yield name, _read(quantities), pd.read_table(changes)


def _folder_of_ions(folder: Path, database: Path) -> Path:
    with duckdb.connect(database, read_only=True) as connection:
        ions = connection.sql(_IONS).df()
    wide = ions.pivot(index=["protein", "ion"], columns="sample_id", values="intensity")
    text, file = wide.to_csv(sep="\t", float_format="%.9g"), folder / "ions.tsv"
    if not file.exists() or file.read_text() != text:
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        file.write_text(text)
    return folder


def _read(quantities: Path) -> pd.DataFrame:
    return pd.read_table(quantities, index_col="protein_id")


def _centred(quantities: pd.DataFrame) -> pd.DataFrame:
    """Each sample over its median ratio to the proteins' medians, as analysts often add."""
    complete = quantities.dropna()
    return quantities / complete.div(complete.median(axis=1), axis=0).median()
