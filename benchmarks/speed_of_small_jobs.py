"""Fixed costs: a project of ten rows, and a report on many samples with few proteins."""

import sys
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
from pyarrow import csv
from timing import Bench, Row, agree, ask, faster, percell, reset, timed

_PANEL = """
[[identifications]]
path = "panel.csv"
columns = { protein = "protein", intensity = "s*" }

[[samples]]
path = "panel_sheet.csv"

[[comparisons]]
a = "a"
b = "b"
"""


def tiny(bench: Bench) -> Iterator[Row]:
    peptides = [f"AGDLSEFV{residue}K" for residue in "ADEFGHNQST"]
    (bench.work / "tiny.fasta").write_text(
        f">ONE\nMK{''.join(peptides[:5])}\n>TWO\nMK{''.join(peptides[5:])}\n"
    )
    rows = "".join(f"{scan}\t{peptide}\n" for scan, peptide in enumerate(peptides))
    (bench.work / "tiny.tsv").write_text(f"scan\tpeptide\n{rows}")
    project = bench.project(
        "tiny",
        '[[proteome]]\npath = "tiny.fasta"\n[[identifications]]\npath = "tiny.tsv"\n'
        'columns = { peptide = "peptide", spectrum = "scan" }',
    )
    ours, least = bench.in_turn(
        lambda: timed(percell("run", reset(project))),
        lambda: timed([sys.executable, "-c", "import duckdb, pyarrow"]),
    )
    [n_spectra] = ask(project, "select sum(spectral_count) from marts.protein_abundance")
    agree(n_spectra == len(peptides), f"{n_spectra} spectra")
    beside = f"importing duckdb and pyarrow: {least}"
    yield "A project of ten rows", str(ours), beside, faster(ours, least)


def report(bench: Bench, n_samples: int = 2000, n_proteins: int = 20) -> Iterator[Row]:
    random, names = np.random.default_rng(n_samples), [f"s{i}" for i in range(n_samples)]
    y = random.normal(22, 2, n_proteins) + random.normal(0, 0.3, (n_samples, n_proteins))
    table = {"protein": [f"P{i}" for i in range(n_proteins)]} | dict(zip(names, 2**y, strict=True))
    csv.write_csv(pa.table(table), str(bench.work / "panel.csv"))
    sheet = {"run": names, "condition": ["a", "b"] * (n_samples // 2)}
    csv.write_csv(pa.table(sheet), str(bench.work / "panel_sheet.csv"))
    project, page = bench.project("panel", _PANEL), bench.work / "panel.html"
    build, ours = bench.in_turn(
        lambda: timed(percell("run", reset(project))),
        lambda: timed(percell("report", project, "--output", page)),
    )
    work = f"`report` on {n_samples:,} samples of {n_proteins} proteins"
    yield work, str(ours), f"their build: {build}", faster(ours, build)


CASES = {"tiny": tiny, "report": report}
