"""The script that a user would write for O_i: pyteomics' digest, 22 features, a 100-tree forest.

script_o_i.py train LABELS FOREST
script_o_i.py score FASTA FOREST OUTPUT
"""

import csv
import gzip
import pickle
import sys
from collections import Counter
from pathlib import Path

import numpy as np
from pyteomics import fasta, mass, parser
from sklearn.ensemble import RandomForestClassifier

RESIDUES = "ACDEFGHIKLMNPQRSTVWY"


def features(peptide: str, weight: float) -> list[float]:
    return [len(peptide), weight, *(peptide.count(residue) / len(peptide) for residue in RESIDUES)]


def train(labels: str, saved: str) -> None:
    with Path(labels).open() as file:
        rows = list(csv.reader(file))[1:]
    forest = RandomForestClassifier(100, class_weight="balanced", n_jobs=-1, random_state=0)
    forest.fit([features(p, mass.fast_mass(p)) for p, _ in rows], [int(seen) for _, seen in rows])
    Path(saved).write_bytes(pickle.dumps(forest))


def score(proteome: str, saved: str, output: str) -> None:
    rows, owners = [], []
    with gzip.open(proteome, "rt") as file:
        for header, sequence in fasta.read(file):
            if header.startswith("decoy_"):
                continue
            name = (
                header.split()[0].split("|")[1] if "|" in header.split()[0] else header.split()[0]
            )
            for _, peptide in parser.icleave(
                sequence.rstrip("*"), "[KR](?=[^P])", 2, 3, regex=True
            ):
                try:
                    weight = mass.fast_mass(peptide)
                except Exception:  # X, B or a stop
                    continue
                if 250 <= weight <= 7500:
                    rows.append(features(peptide, weight))
                    owners.append(name)
    forest = pickle.loads(Path(saved).read_bytes())
    counts, sums = Counter(owners), Counter[str]()
    for name, probability in zip(owners, forest.predict_proba(np.array(rows))[:, 1], strict=True):
        sums[name] += probability
    lines = (f"{name},{counts[name]},{sums[name]}\n" for name in counts)
    Path(output).write_text("protein_id,n,o_i\n" + "".join(lines))


if __name__ == "__main__":
    {"train": train, "score": score}[sys.argv[1]](*sys.argv[2:])
