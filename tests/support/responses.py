"""Simulated proteins whose peptides respond more with each L, and if they end in R."""

import random

import pyarrow as pa

RESIDUES = "ADEFGHLLLNQSTVY"


def simulated_peptides(n_proteins, noise=0.05, seed=0, effect=1):
    """Six peptides a protein, in order. `response` and `log_amount` are the truth."""
    chance, rows = random.Random(seed), []
    for number in range(n_proteins):
        log_amount, residues = chance.gauss(6, 1), RESIDUES + "L" * chance.randrange(8)
        peptides = ["".join(chance.choices(residues, k=10)) + chance.choice("KR") for _ in range(6)]
        for before, peptide, after in zip(
            ["MK", *peptides], peptides, [*peptides[1:], ""], strict=False
        ):
            response = effect * (0.25 * peptide.count("L") + 0.3 * peptide.endswith("R"))
            rows.append(
                {
                    "protein_id": f"P{seed}x{number}",
                    "peptide": peptide,
                    "flank_before": before[-4:],
                    "flank_after": after[:4],
                    "response": response,
                    "log_amount": log_amount,
                    "log_intensity": log_amount + response + chance.gauss(0, noise),
                }
            )
    return pa.Table.from_pylist(rows)
