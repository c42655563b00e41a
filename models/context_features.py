"""The default recipe's features: composition, terminal residues and the context of cleavage."""

import numpy as np
from numpy.typing import NDArray

from percell.models.residues import AMINO_ACIDS, Sequences
from percell.models.scales import SCALES


def _members(*classes: str) -> NDArray[np.float32]:
    """A row for each class of residues, holding 1 at the codes of its members; `-` is END."""
    letters = AMINO_ACIDS + "X-"
    return np.array([[letter in members for letter in letters] for members in classes], np.float32)


_EACH = _members(*AMINO_ACIDS)
_CLASSES = _members("DE", "KR", "P", "FILMVWY", "-")
_TERMINI = {0: _EACH, 1: _CLASSES, 2: _CLASSES, -3: _CLASSES, -2: _CLASSES, -1: _members("K", "R")}
_HYDROPATHY = np.array(SCALES["hydropathy"], np.float32)


def feature_names(use_flanks: bool) -> list[str]:
    names = [f"count_{residue}" for residue in AMINO_ACIDS] + ["length"] * 3
    names += ["hydropathy", "missed_cleavages"]
    for position, table in _TERMINI.items():
        names += [f"residue_{position}"] * len(table)
    if use_flanks:
        names += ["flank_before"] * 10 + ["flank_after"] * 10
    return names


def context_features(
    peptides: Sequences, flanks: tuple[Sequences, Sequences] | None
) -> NDArray[np.float32]:
    counts = peptides.counts().T.astype(np.float32)
    length = np.maximum(peptides.lengths, 1).astype(np.float32)
    basic = counts[8] + counts[14]
    rows = [counts, np.stack([length, np.log(length), 1 / length])]
    rows.append(
        np.stack([(_HYDROPATHY[:, None] * counts).sum(axis=0) / length, np.minimum(basic, 2)])
    )
    rows += [table.take(peptides.at(position), axis=1) for position, table in _TERMINI.items()]
    if flanks:
        before, after = flanks
        for codes in (before.at(-1), before.at(-2), after.at(0), after.at(1)):
            rows.append(_CLASSES.take(codes, axis=1))
    return np.concatenate(rows)
