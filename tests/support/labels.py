"""Simulated training labels, whose true probabilities are known."""

import math
import random

import pyarrow as pa
from hypothesis import strategies as st

AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY"
RULE = "[KR]|{P};2"

peptides = st.text(AMINO_ACIDS + "KRDEXUB", min_size=1, max_size=130)
flanks = st.none() | st.text(AMINO_ACIDS + "X", max_size=4)
flanked_peptides = st.lists(st.tuples(peptides, flanks, flanks), min_size=1, max_size=70)


def columns(rows):
    return [pa.array(column, pa.string()) for column in zip(*rows, strict=True)]


def simulated_labels(n, seed=0):
    """Middling length helps; cysteines, and an acid after the cut, hinder."""
    draw = random.Random(seed)
    rows = []
    for index in range(n):
        peptide = "".join(draw.choices(AMINO_ACIDS, k=draw.randint(2, 35))) + draw.choice("KR")
        after = draw.choice("ADEL") + "GGG"
        logit = 3 - 0.4 * abs(len(peptide) - 15) - 2 * peptide.count("C") - 3 * (after[0] in "DE")
        truth = 1 / (1 + math.exp(-logit))
        rows.append(
            {
                "peptide": peptide,
                "flank_before": "GGGK",
                "flank_after": after,
                "is_observed": draw.random() < truth,
                "protein": f"P{index // 20}",
                "truth": truth,
            }
        )
    return pa.Table.from_pylist(rows)


def replaced(labels, **values):
    for name, column in values.items():
        labels = labels.set_column(labels.column_names.index(name), name, pa.array(column))
    return labels


def scores(model, labels):
    return model.predict(labels["peptide"], labels["flank_before"], labels["flank_after"])
