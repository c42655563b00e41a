"""A small simulated experiment with every kind of input, so that every mart has rows."""

import random

RESIDUES = "ADEFGHILMNPQSTVWYC"
CODONS = "GCT GAT GAA TTT GGT CAT ATT CTT ATG AAT CCT CAA TCT ACT GTT TGG TAT TGT AAA"
CODON = dict(zip(RESIDUES + "K", CODONS.split(), strict=True))
N_PROTEINS = 130


def full_project(folder, *, has_plexes=False, **tables):
    chance = random.Random(5)
    peptides = {
        f"P{i:03}": [
            "A" + "".join(chance.choices(RESIDUES, k=chance.randint(7, 15))) + "K" for _ in range(6)
        ]
        for i in range(N_PROTEINS)
    }
    peptides["P001"][0] = peptides["P000"][0]
    level = {protein: chance.lognormvariate(0, 0.8) for protein in peptides}
    chains = {protein: "M" + "".join(pieces) for protein, pieces in peptides.items()}
    headers = {p: f"sp|{p}|G{p}_SIM Simulated protein GN=G{p}" for p in chains}
    headers["P002"] = "sp|P002|H4_SIM Histone H4 GN=H4C1"
    folder.fasta({headers[protein]: chain for protein, chain in chains.items()})
    genes = {
        protein: "".join(CODON[r] if chance.random() < 0.8 or r != "K" else "AAG" for r in chain)
        for protein, chain in chains.items()
    }
    folder.fasta({protein: gene + "TAA" for protein, gene in genes.items()}, "cds.fasta")

    runs = [(f"{c}{s}_{r}", f"{c}{s}", c) for c in "xy" for s in (1, 2, 3) for r in (1, 2, 3)]
    sheet = [(*run, 1 + (run[1] in ("x1", "y1", "y2")), "fm"[run[1][1] == "2"]) for run in runs]
    folder.table("samples.tsv", "run sample condition batch sex", sheet)
    rows = []
    for run, _, condition in runs:
        amounts = {p: x * (8 if condition == "x" and p >= "P120" else 1) for p, x in level.items()}
        for scan, protein in enumerate(chance.choices([*amounts], [*amounts.values()], k=400)):
            area = round(1e6 * amounts[protein] * chance.lognormvariate(0, 0.5))
            # Fewer than three peptides of most proteins, so that the shipped model is used.
            peptide = chance.choice(peptides[protein][: 4 if protein < "P020" else 2])
            rows.append(
                (run, scan, peptide, chance.choice([2, 3]), area, chance.gauss(3, 1), protein)
            )
        rows += [
            (run, 1000 + i, "KWWHWWHA", 2, 1, chance.gauss(1, 1), f"rev_P{i:03}") for i in range(9)
        ]
    folder.table("runs/all.tsv", "run scan peptide charge area score protein", rows)

    def levels(name, scale, proteins=tuple(level)):
        noisy = [(p, round(scale * level[p] * chance.lognormvariate(0, 0.4), 3)) for p in proteins]
        folder.table(f"{name}.tsv", f"protein {name}", noisy)
        return {"path": f"{name}.tsv", "columns": {"protein": "protein", "value": name}}

    libraries = [f"{c}{s}" for c in "xy" for s in (1, 2, 3)]
    rna = random.Random(6)
    reads = [
        (
            p,
            *(
                round(300 * x * rna.lognormvariate(0, 0.2) * _induced(p, name))
                for name in libraries
            ),
        )
        for p, x in level.items()
    ]
    folder.table("reads.tsv", f"gene {' '.join(libraries)}", reads)
    folder.table("libraries.tsv", "sample condition batch sex", sorted({row[1:] for row in sheet}))
    folder.table("terms.tsv", "protein term", [(p, f"T{p[:3]}") for p in level])
    columns = {role: role for role in ("run", "peptide", "charge", "score", "protein")}
    defaults = {
        "settings": {
            "total_molecules": 5e6,
            "total_protein_ug": 1,
            "sample_volume_ul": 2,
            "protein_per_cell_pg": 4,
            "dna_per_cell_pg": 0.02,
        },
        "identifications": [
            {"path": "runs/*.tsv", "columns": columns | {"spectrum": "scan", "intensity": "area"}}
        ],
        "samples": [{"path": "samples.tsv"}],
        "mrna": [levels(name, 5) | {"unit": "per_cell"} for name in ("array", "sage")]
        + [{"path": "reads.tsv", "unit": "read_counts", "sample_sheet": "libraries.tsv"}],
        "references": [levels(name, 3e4) | {"unit": "per_cell"} for name in ("blot", "gel")],
        "standards": [levels("spiked", 50, sorted(level)[5:15]) | {"unit": "fmol"}],
        "properties": [levels("rate", 1)],
        "annotations": [{"path": "terms.tsv"}],
        "coding_sequences": [{"path": "cds.fasta"}],
        "comparisons": [
            {"a": "x", "b": "y", "adjust_for": ["sex"]},
            {"among": "all", "by": "sex", "subject": "condition"},
            {"slope": "batch"},
            {"name": "per_cell", "a": "x", "b": "y", "per_cell": True},
        ],
        "complexes": [{"name": "pair", "members": {"P003": 2, "GP004": 1}}],
    }
    if has_plexes:
        _add_plexes(folder, defaults, peptides, level)
    folder.configure(**defaults | tables)
    return folder


def _add_plexes(folder, tables, peptides, level):
    """A second study: two plexes of iTRAQ, each with a reference channel, and one in fractions."""
    chance, labels = random.Random(7), ("114", "115", "116", "117")
    runs = {"t1_f1": "t1", "t1_f2": "t1", "t2": "t2"}
    conditions = ("pool", "u", "v", "u")
    sheet = [
        (run, plex, label, condition, "reference" * (condition == "pool"), "itraq")
        for run, plex in runs.items()
        for label, condition in zip(labels, conditions, strict=True)
    ]
    folder.table("plexes.tsv", "run plex label condition role study", sheet)
    rows = []
    for run in runs:
        for protein, pieces in peptides.items():
            for peptide in pieces[1:3]:
                area = 1e5 * level[protein] * chance.lognormvariate(0, 0.5)
                folds = [4 if c == "u" and protein >= "P120" else 1 for c in conditions]
                reporters = [round(area * f * chance.lognormvariate(0, 0.1)) for f in folds]
                rows.append((run, peptide, round(10 * area), *reporters))
    folder.table("itraq.tsv", f"run peptide area {' '.join(labels)}", rows)
    columns = {"run": "run", "peptide": "peptide", "intensity": "area", "channels": "11*"}
    tables["identifications"].append({"path": "itraq.tsv", "columns": columns})
    tables["samples"].append({"path": "plexes.tsv"})
    tables["comparisons"] = [asked | {"study": "main"} for asked in tables["comparisons"]]
    tables["comparisons"].append({"a": "u", "b": "v", "study": "itraq"})


def _induced(protein, library):
    return 6 if library.startswith("x") and protein >= "P110" else 1
