"""A small made-up experiment with every kind of input, so that the marts have rows."""

import random

from support.projects import SPECTRA, Folder

SAMPLES = {"fed_1": "fed", "fed_2": "fed", "starved_1": "starved", "starved_2": "starved"}
PROTEINS = [f"P{number:05}" for number in range(1, 61)]
INDUCED = PROTEINS[20:24]
N_ABOVE_FDR = 25
# Two studies, with names that could be taken for a number, a date, markup, a formula or a header.
ODD_SAMPLES = {
    "007": "fed",
    "2024-01-02": "fed",
    "<i>s</i>": "starved",
    "=1+1": "starved",
    "Name": "fed",
    "l2": "starved",
}
ODD_ATTRIBUTES = {
    "study": ["heart"] * 4 + ["liver"] * 2,
    "patient": ["01", "02", "01", "02", "03", ""],
    "mg/kg": ["1", "2", "3", "4", "5", "6"],
    "basis": ["a", "b", "c", "d", "e", "f"],
}


def write_experiment(path, *, samples=SAMPLES, headers=(), attributes=None, **tables):
    """Write the files. P00001 is the most abundant protein, and INDUCED rise tenfold if starved.

    `headers` take the place of the first proteins' FASTA headers, and `tables` of the project's.
    `attributes` are further columns of a sample sheet, each with a value for every sample.
    """
    folder, chance = Folder(path), random.Random(5)
    peptides = {
        protein: ["".join(chance.choices("ADEFGLNQSTVY", k=9 + i)) + "K" for i in range(4)]
        for protein in PROTEINS
    }
    usual = [f"sp|{p}|X{i}_YEAST Enzyme {i} OS=Yeast GN=GEN{i}" for i, p in enumerate(PROTEINS, 1)]
    headers = [*headers, *usual[len(headers) :]]
    folder.fasta({h: "MK" + "".join(peptides[p]) for h, p in zip(headers, PROTEINS, strict=True)})
    level = {protein: 400 / rank for rank, protein in enumerate(PROTEINS, 1)}
    for i, condition in enumerate(samples.values()):
        hits = [(peptides[PROTEINS[0]][0], 0.5)] * N_ABOVE_FDR
        for protein in PROTEINS:
            mean = level[protein] * (10 if condition == "starved" and protein in INDUCED else 1)
            n_spectra = round(mean * chance.uniform(0.9, 1.1))
            hits += [(peptide, 0) for peptide in chance.choices(peptides[protein], k=n_spectra)]
        rows = [(scan, *hit, chance.randint(1000, 9000)) for scan, hit in enumerate(hits, 1)]
        folder.table(f"runs/run{i}.tsv", "scan peptide q intensity", rows)

    # Side tables skip the proteins whose headers a test may replace.
    named = PROTEINS[3:]
    levels = [(p, level[p] * chance.lognormvariate(0, 0.5), level[p] * 900) for p in named]
    folder.table("levels.tsv", "protein mrna blot", levels)
    folder.table("standards.tsv", "protein amount", [(p, level[p]) for p in named[::8]])
    terms = [(p, "stress" if p in INDUCED else "growth") for p in named]
    folder.table("terms.tsv", "protein term", terms)

    def column(value):
        columns = {"protein": "protein", "value": value}
        return [{"name": value, "path": "levels.tsv", "columns": columns, "unit": "per_cell"}]

    columns = SPECTRA | {"q_value": "q", "intensity": "intensity"}
    project = {
        "publish": "published.duckdb",
        "settings": {"total_molecules": 5e7},
        "identifications": [{"path": "runs/*.tsv", "columns": columns}],
        "samples": [
            {"run": f"run{i}", "sample": sample, "condition": condition}
            for i, (sample, condition) in enumerate(samples.items())
        ],
        "mrna": column("mrna"),
        "references": column("blot"),
        "standards": [{"path": "standards.tsv", "unit": "fmol"}],
        "annotations": [{"path": "terms.tsv"}],
        "comparisons": [{"a": "starved", "b": "fed"}],
    }
    if attributes:
        rows = zip(
            [entry["run"] for entry in project["samples"]],
            samples,
            samples.values(),
            *attributes.values(),
            strict=True,
        )
        folder.table("samples.tsv", " ".join(["run sample condition", *attributes]), rows)
        project["samples"] = [{"path": "samples.tsv"}]
    folder.configure(**project | tables)
    return folder


READS = [{"path": "reads.tsv", "unit": "read_counts"}]


def write_reads(folder, samples):
    """The table of READS, for two fed samples and then two starved. INDUCED rise tenfold."""
    reads = (
        [protein, *(100 + i + 7 * j % 20 + 900 * (protein in INDUCED and j > 1) for j in range(4))]
        for i, protein in enumerate(PROTEINS)
    )
    lines = ("\t".join(map(str, row)) for row in [["gene", *samples], *reads])
    folder.write("reads.tsv", "\n".join(lines))
