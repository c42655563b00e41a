"""Protein quantities from a table of protein, ion and a column a sample, by a peer's defaults.

python quantify.py directlfq|maxlfq IONS OUTPUT
"""

import os
import sys
from pathlib import Path

import pandas as pd


def by_directlfq(ions: str) -> pd.DataFrame:
    from directlfq.lfq_manager import run_lfq

    run_lfq(
        ions,
        input_type_to_use="directlfq",
        num_cores=os.cpu_count(),
        compile_normalized_ion_table=False,
    )
    return pd.read_table(f"{ions}.directlfq.protein_intensities.tsv", index_col="protein")


def by_maxlfq(ions: str) -> pd.DataFrame:
    from maxlfq import maxlfq

    table = pd.read_table(ions, index_col=["protein", "ion"]).add_prefix("Intensity ")
    found = maxlfq(table.reset_index(), protein_column="protein", sequence_column="ion").lfq
    return found.rename(columns=lambda name: name.removeprefix("LFQ intensity "))


if __name__ == "__main__":
    method, ions, output = sys.argv[1:]
    quantities = {"directlfq": by_directlfq, "maxlfq": by_maxlfq}[method](ions)
    quantities.where(quantities > 0).to_csv(Path(output), sep="\t", index_label="protein_id")
