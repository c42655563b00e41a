"""Simulated studies of protein and mRNA, with genes of each class."""

import numpy as np
import pandas as pd

from support.studies import Study, judged

# The share of the genes, and their log2 changes in protein and mRNA as multiples of one size.
CLASSES = {
    "follows_mrna": (0.15, 1, 1),
    "buffered": (0.06, 0, 1),
    "protein_only": (0.06, 1, 0),
    "opposite": (0.03, -1, 1),
    "unchanged": (0.7, 0, 0),
}


def experiment(seed, *, n=600, size=3, is_paired=False, is_counted=True, classes=CLASSES):
    """The protein study, its libraries, and the truth. Paired cultures share half their noise."""
    random = np.random.default_rng(seed)
    shares, in_protein, in_mrna = np.array(list(classes.values())).T
    kind = random.choice(len(classes), n, p=shares)
    change = random.uniform(1, 2.5, n) * random.choice([-1, 1], n)
    truth = pd.DataFrame(
        {
            "kind": np.array([*classes])[kind],
            "p": in_protein[kind] * change,
            "m": in_mrna[kind] * change,
        }
    )
    is_a = np.arange(2 * size) < size
    spread = 0.12 * np.sqrt(8 / random.chisquare(8, (n, 1)))
    culture, other, own, theirs = random.normal(size=(4, n, 2 * size)) * spread
    level = random.normal(0, 1.3, (n, 1))
    protein = 22 + level + np.outer(truth.p, is_a) + culture + own
    mrna = 9 + level + np.outer(truth.m, is_a) + (culture if is_paired else other) + theirs
    reads = random.poisson(2 ** (mrna + random.normal(0, 0.4, 2 * size)))
    study = Study(2**protein, {"condition": np.where(is_a, "a", "b")})
    levels = reads if is_counted else 1e6 * reads / reads.sum(axis=0)
    return {
        "study": study,
        "levels": levels,
        "truth": truth,
        "is_paired": is_paired,
        "is_counted": is_counted,
    }


def regulated(experiments):
    """The models of these experiments, by name."""
    cells, libraries = [], []
    for source_id, (name, made) in enumerate(experiments.items()):
        n_libraries = made["levels"].shape[1]
        gene, column = np.divmod(np.arange(made["levels"].size), n_libraries)
        levels = {
            "id": gene.astype(str),
            "column_name": column,
            "level": made["levels"].ravel() * 1.0,
        }
        cells.append(pd.DataFrame(levels | {"source_id": source_id}))
        libraries += [
            {
                "source_id": source_id, "column_name": i, "source": name, "series": name,
                "library": str(i), "library_number": i + 1, "is_counted": made["is_counted"],
                "sample_id": f"{name}.{i:02}" if made["is_paired"] else "",
                "attribute": attribute, "value": value,
            }
            for i, condition in enumerate(made["study"].sheet["condition"])
            for attribute, value in {"condition": str(condition), "study": name}.items()
        ]  # fmt: skip
    given = {
        "stg_mrna": pd.concat(cells),
        "int_libraries": libraries,
        "int_level_matches": "select distinct source_id, id, id as protein_id, true as is_first"
        " from stg_mrna",
    }
    return judged({name: made["study"] for name, made in experiments.items()}, given)
