"""Set percell beside limma on real biological studies, for docs/accuracy.md."""

import argparse
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import duckdb
import pandas as pd
from mixtures_peers import require_limma
from timing import PEERS, Bench, percell, timed

HEADER = """\
| Study | Comparison | percell's calls | limma's | Both | percell's bounds | r of the fold changes |
|---|---|--:|--:|--:|--:|--:|"""


class Study(NamedTuple):
    table: str
    sheet: str
    adjust_for: list[str]
    contrasts: list[dict[str, int]]


STUDIES = {
    "heart": Study(
        "proteinGroups_linear.txt.gz",
        "samples.tsv",
        ["patient"],
        [{"LV": 1, "LA": -1}, {"LV": 1, "RV": -1}, {"LV": 1, "LA": -1, "RV": -1, "RA": 1}],
    ),
    "ubiquitin": Study(
        "proteinGroups.txt.gz", "design.tsv", [], [{"Ubi6": 1, "Ctrl": -1}, {"Ubi1": 1, "Ctrl": -1}]
    ),
}


def rows(bench: Bench, name: str, study: Study) -> Iterator[list[str]]:
    folder = bench.data / "studies" / name
    asked = {" ".join(f"{'+-'[w < 0]} {g}" for g, w in c.items())[2:]: c for c in study.contrasts}
    text = f'[[identifications]]\npath = "{folder / study.table}"\n'
    text += f'[[samples]]\npath = "{folder / study.sheet}"\n'
    for label, contrast in asked.items():
        weights = ", ".join(f"{group} = {weight}" for group, weight in contrast.items())
        text += f'[[comparisons]]\nname = "{label}"\ncontrast = {{ {weights} }}\n'
        text += f"adjust_for = {study.adjust_for}\n"
    project, wide, output = (
        bench.project(name, text),
        bench.work / "wide.tsv",
        bench.work / "limma.tsv",
    )
    timed(percell("run", project))
    with duckdb.connect(project.with_suffix(".duckdb"), read_only=True) as connection:
        ours = connection.sql("from marts.protein_changes").df()
        quantities = connection.sql("from marts.protein_quantities").df()
    quantities.pivot(index="protein_id", columns="sample_id", values="quantity").to_csv(
        wide, sep="\t"
    )
    formula = " + ".join(["~ 0 + condition", *study.adjust_for])
    limma = ["Rscript", PEERS / "limma_designs.R", wide, folder / study.sheet, output, formula]
    timed([*limma, *(f"{label}={label}" for label in asked)])
    both = ours.merge(
        pd.read_table(output), "outer", ["comparison", "protein_id"], suffixes=("", "_limma")
    )
    for label in asked:
        own = both[both["comparison"] == label]
        called, by_limma, is_bound = (
            own["q_value"] < 0.05,
            own["q_value_limma"] < 0.05,
            own["test"] == "detection",
        )
        measured = own[~is_bound]
        r = measured["log2_fold_change"].corr(measured["log2_fold_change_limma"])
        counts = (called, by_limma, called & by_limma, called & is_bound)
        yield [f"`{name}`", label, *(f"{flags.sum():,}" for flags in counts), f"{r:.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of public data")
    data = parser.parse_args().data.resolve()
    require_limma()
    print(HEADER)
    with TemporaryDirectory(prefix="percell-biology-") as scratch:
        for name, study in STUDIES.items():
            for row in rows(Bench(data, Path(scratch), repeats=1), name, study):
                print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
