"""Missing values as evidence of a low level, after limpa (Li, Cobbold and Smyth 2025).

An ion is seen with a chance that rises with its expected intensity x, along a detection curve for
each sample: logit P = alpha + beta x. A table's own value for a protein is its one ion.
"""

from dataclasses import dataclass

import numpy as np

from percell.models.statistics.arrays import Columns, Flags, Floats, Integers, some_of, split_by
from percell.models.statistics.design import Design, indicators

SAMPLES_IN_A_WORD = 60  # bits of `seen`
_IONS_FOR_A_CURVE = 5000
_USUAL_SLOPE, _SLOPE_PENALTY, _INTERCEPT_PENALTY = 0.7, 10, 0.1
_PRIOR_PRECISION = 1 / 4  # a level is expected within fourfold of where no change would put it
_ROUNDS = 12


@dataclass(frozen=True)
class _Batch:
    """The ions that a batch has seen: of which protein, how far above its level, and where."""

    samples: Integers
    proteins: Integers
    offsets: Floats
    is_seen: Flags


class Detection:
    """A study's detection curves, and the ions that each sample missed.

    `y` is log2 quantities, NaN where there is none, and x is counted from the study's median
    intensity. A protein or ion that a batch never saw takes no part there.
    """

    def __init__(self, y: Floats, samples: Columns, ions: Columns) -> None:
        self._is_table, self._median = not ions, float(np.median(samples["shift"]))
        self.takes_part = np.zeros(y.shape, bool)
        self._alpha, self._beta = np.zeros((2, y.shape[1]))
        self._missed: dict[int, tuple[Integers, Floats]] = {}
        self._surprises: list[tuple[Integers, Floats]] = []
        for _, own in split_by(samples, "batch"):
            batch = _batch(y, own, ions)
            self.takes_part[np.ix_(np.unique(batch.proteins), batch.samples)] = True
            for sample, is_seen in zip(batch.samples, batch.is_seen.T, strict=True):
                self._missed[sample] = batch.proteins[~is_seen], batch.offsets[~is_seen]
            if ions:
                self._fit_ions(y, batch)

    def levels(
        self, design: Design, y: Floats, w: Floats, proteins: Integers
    ) -> tuple[Floats, Floats, Flags]:
        """Each protein's likeliest level in each sample, its variance, and whether that converged.

        y and w are the measured levels and their weights, 0 where nothing was seen. A weak prior
        draws a level that was not measured to where it would lie if the contrast were 0.
        """
        takes_part = self.takes_part[np.ix_(proteins, design.samples)]
        alpha, beta = self._alpha[design.samples], self._beta[design.samples]
        if self._is_table:
            alpha, beta = self._table_curves(design, y, w > 0, takes_part)
        cells, cell_of_ion, offsets = self._misses(design.samples, proteins)
        measured, weight, prior = (
            y.flat[cells],
            w.flat[cells],
            _PRIOR_PRECISION * (w.flat[cells] == 0),
        )
        intercept, slope = alpha[cells % y.shape[1]], beta[cells % y.shape[1]]
        logits = intercept[cell_of_ion] + slope[cell_of_ion] * offsets
        t = np.where(w > 0, y, np.average(y, axis=1, weights=w > 0)[:, None])
        away = change = precision = np.zeros(len(cells))
        for _ in range(_ROUNDS if len(cells) else 0):
            centre = t @ design.null_basis @ design.null_basis.T
            np.copyto(t, centre, where=~takes_part)
            level = t.flat[cells]
            change, away = level - centre.flat[cells] - away, level - centre.flat[cells]
            chance = _logistic(logits + (slope * level)[cell_of_ion])
            expected = np.bincount(cell_of_ion, chance)
            spread = np.bincount(cell_of_ion, chance * (1 - chance))
            precision = weight + prior + slope**2 * spread
            pull = weight * (measured - level) - prior * away
            t.flat[cells] = level + ((pull - slope * expected) / precision).clip(-1, 1)
        variance = 1 / np.where(w > 0, w, _PRIOR_PRECISION)
        variance.flat[cells] = 1 / precision
        is_converged = np.ones(len(y), bool)
        is_converged[cells[np.abs(change) > 0.5] // y.shape[1]] = False
        return t, variance, is_converged

    def shared_misses(self, design: Design) -> float:
        """How many times more the misses follow the contrast than they would by chance.

        Replicates may lack the same ions for other reasons than their level, such as interference.
        """
        place = np.full(len(self._alpha), -1)
        place[design.samples] = np.arange(len(design.samples))
        total = explained = without_contrast = 0.0
        for samples, surprises in self._surprises:
            rows, own = place[samples][place[samples] >= 0], surprises[:, place[samples] >= 0]
            total += np.sum(own**2)
            explained += np.sum((own @ design.basis[rows]) ** 2)
            without_contrast += np.sum((own @ design.null_basis[rows]) ** 2)
        by_contrast = (explained - without_contrast) / len(design.contrast)
        by_chance = (total - explained) / max(len(design.samples) - design.basis.shape[1], 1)
        return max(float((1 + by_contrast) / (1 + by_chance)), 1)

    def _misses(self, samples: Integers, proteins: Integers) -> tuple[Integers, Integers, Floats]:
        """The places in the matrix that lack ions; each missed ion's, and its x at level 0."""
        row_of = np.full(len(self.takes_part), -1)
        row_of[proteins] = np.arange(len(proteins))
        cells, cell_of_ion, xs, n_cells = [], [], [], 0
        for column, sample in enumerate(samples):
            missed, offsets = self._missed[sample]
            rows = row_of[missed]
            lacking, index = np.unique(rows[rows >= 0], return_inverse=True)
            cells.append(lacking * len(samples) + column)
            cell_of_ion.append(index + n_cells)
            xs.append(offsets[rows >= 0] - self._median)
            n_cells += len(lacking)
        return np.concatenate(cells), np.concatenate(cell_of_ion), np.concatenate(xs)

    def _fit_ions(self, y: Floats, batch: _Batch) -> None:
        """On the ions that another sample has, and whose protein has another ion in this one."""
        is_chosen = batch.proteins % (1 + len(batch.proteins) // _IONS_FOR_A_CURVE) == 0
        proteins, is_seen = batch.proteins[is_chosen], batch.is_seen[is_chosen]
        n_ions = np.zeros((len(y), len(batch.samples)), np.int32)
        np.add.at(n_ions, proteins, is_seen)
        counts = (is_seen.sum(axis=1)[:, None] > is_seen) & (n_ions[proteins] > is_seen)
        x = y[np.ix_(proteins, batch.samples)] - self._median
        x = np.where(counts, x + batch.offsets[is_chosen, None], 0)
        alpha, beta = _curves(x, is_seen, counts, has_one_slope=False)
        self._alpha[batch.samples], self._beta[batch.samples] = alpha, beta
        self._surprises.append((batch.samples, counts * (is_seen - _logistic(alpha + beta * x))))

    def _table_curves(
        self, design: Design, y: Floats, is_seen: Flags, takes_part: Flags
    ) -> tuple[Floats, Floats]:
        """With no second ion to tell a protein's level by, its mean stands in.

        A protein that one group always has and another never may well have changed. A pull-down's
        many preys would flatten the curve, and so are left out.
        """
        members = indicators(design.groups)
        n_seen, n_possible = is_seen @ members, takes_part @ members
        is_always, is_never = ((n_seen == n) & (n_possible > 1) for n in (n_possible, 0))
        rows = some_of(~(is_always.any(axis=1) & is_never.any(axis=1)))
        x = np.outer(
            np.average(y, axis=1, weights=is_seen)[rows] - self._median, np.ones(y.shape[1])
        )
        return _curves(x, is_seen[rows], takes_part[rows], has_one_slope=True)


def _batch(y: Floats, samples: Columns, ions: Columns) -> _Batch:
    order = np.argsort(samples["sample"])
    columns = samples["sample"][order].astype(np.int64) - 1
    if not ions:
        is_seen = np.isfinite(y[:, columns])
        proteins = np.flatnonzero(is_seen.any(axis=1))
        return _Batch(columns, proteins, np.zeros(len(proteins)), is_seen[proteins])
    rows = np.flatnonzero(ions["batch"] == samples["batch"][0])
    _, first, ion = np.unique(ions["ion"][rows], return_index=True, return_inverse=True)
    proteins = ions["protein"][rows][first].astype(np.int64) - 1
    words = np.zeros((len(first), y.shape[1] // SAMPLES_IN_A_WORD + 1), np.int64)
    words[ion, ions["word"][rows]] = ions["seen"][rows]
    is_seen, levels = np.empty((len(first), len(columns)), bool, order="F"), np.zeros(len(first))
    for i, (column, shift) in enumerate(zip(columns, samples["shift"][order], strict=True)):
        word, bit = divmod(int(column), SAMPLES_IN_A_WORD)
        is_seen[:, i] = (words[:, word] >> bit) & 1
        levels += np.where(is_seen[:, i], y[proteins, column] - shift, 0)
    offsets = (np.bincount(ion, ions["summed"][rows]) - levels) / is_seen.sum(axis=1)
    return _Batch(columns, proteins, offsets, is_seen)


def _curves(
    x: Floats, is_seen: Flags, counts: Flags, *, has_one_slope: bool
) -> tuple[Floats, Floats]:
    """Penalised logistic regressions, one for each column, by Newton's method."""
    alpha, beta = np.zeros(x.shape[1]), np.full(x.shape[1], _USUAL_SLOPE)
    pool = np.sum if has_one_slope else np.asarray
    for _ in range(50):
        chance = _logistic(alpha + beta * x)
        surprise, spread = counts * (is_seen - chance), counts * chance * (1 - chance)
        by_alpha = surprise.sum(axis=0) - _INTERCEPT_PENALTY * alpha
        aa, ab = spread.sum(axis=0) + _INTERCEPT_PENALTY, np.einsum("is,is->s", spread, x)
        by_beta = pool(np.einsum("is,is->s", surprise, x) - ab / aa * by_alpha)
        bb = pool(np.einsum("is,is,is->s", spread, x, x) - ab**2 / aa)
        step = (by_beta - _SLOPE_PENALTY * (beta - _USUAL_SLOPE)) / (bb + _SLOPE_PENALTY)
        step = np.maximum(step.clip(-0.3, 0.3), -beta)
        alpha_step = ((by_alpha - ab * step) / aa).clip(-1.5, 1.5)
        alpha, beta = alpha + alpha_step, beta + step
        if max(np.abs(step).max(), np.abs(alpha_step).max()) < 1e-6:
            break
    return alpha, beta


def _logistic(logits: Floats) -> Floats:
    return 1 / (1 + np.exp(-np.maximum(logits, -500)))
