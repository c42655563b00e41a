"""Weighted least squares for all proteins at once. A weight of 0 leaves a sample out."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from percell.models.statistics.arrays import Flags, Floats, Integers, quotient
from percell.models.statistics.design import Design

_RIDGE = 1e-11  # lets every system be solved; `structure` says which solutions mean anything
_NUMBERS_AT_ONCE = 2_000_000


@dataclass(frozen=True)
class Fit:
    estimate: Floats  # for each row of the contrast
    covariance: Floats  # of those, if the residual variance were 1
    residuals: Floats
    squares: Floats  # their weighted sum

    @property
    def signal(self) -> Floats:
        """The mean square of the contrast, which is the numerator of F."""
        whitened = np.linalg.solve(self.covariance, self.estimate[..., None])[..., 0]
        return np.asarray(np.mean(self.estimate * whitened, axis=1))


@dataclass(frozen=True)
class Test:
    fit: Fit
    variance: Floats  # the residual variance that the contrast is judged by
    df: Floats
    is_estimable: Flags


def least_squares(design: Design, y: Floats, w: Floats, block_precision: Any = 0.0) -> Fit:
    """With a `block_precision` above 0, block effects are random, of one over that variance."""
    precision = np.broadcast_to(block_precision, len(y))
    equations = _Equations(design)
    parts = [equations.fit(y[part], w[part], precision[part]) for part in equations.parts(len(y))]
    return Fit(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(Fit)))


def structure(design: Design, is_present: Flags) -> tuple[Floats, Flags]:
    """The residual degrees of freedom, and whether the samples present can give the contrast."""
    packed = np.ascontiguousarray(np.packbits(is_present, axis=1))
    keys = packed.view(f"V{packed.shape[1]}")[:, 0]
    _, first, pattern = np.unique(keys, return_index=True, return_inverse=True)
    w, equations = is_present[first].astype(np.float64), _Equations(design)
    parts = [equations.structure(w[part]) for part in equations.parts(len(w))]
    rank, is_estimable = (np.concatenate(column) for column in zip(*parts, strict=True))
    return (w.sum(axis=1) - rank)[pattern], is_estimable[pattern]


def test(design: Design, y: Floats, w: Floats) -> Test:
    """The fit, with the variance of its own stratum where samples come from subjects.

    A contrast between subjects is judged by the scatter between them, and one within by that
    within, as in a split-plot analysis of variance. One that is partly both, as where only some
    samples have a partner, is judged by all of it, as with limma's duplicateCorrelation.
    """
    fixed, (df, is_estimable) = least_squares(design, y, w), structure(design, w > 0)
    within = quotient(fixed.squares, df)
    if not design.has_subjects:
        return Test(fixed, within, df, is_estimable)
    paired = Test(fixed, within, df, is_estimable)
    total_df, is_estimable = structure(design.without_blocks, w > 0)
    between_df = total_df - df
    plain = least_squares(design.without_blocks, y, w)
    ratio = _subject_variance(design, plain.squares - fixed.squares, between_df, within, df)
    mixed = least_squares(design, y, w, quotient(w.sum(axis=1), (w > 0).sum(axis=1)) / ratio)
    known_within = np.einsum("pkk->p", np.linalg.solve(fixed.covariance, mixed.covariance))
    share_within = np.median(known_within) / len(design.contrast)
    if share_within > 0.7 and df.any():
        return paired
    if share_within < 0.1:
        between = quotient(np.maximum(mixed.squares - fixed.squares, 0), between_df)
        return Test(mixed, between, between_df, is_estimable)
    return Test(mixed, quotient(mixed.squares, total_df), total_df, is_estimable)


def median_of_variance(df: Any) -> Floats:
    """As a share of its mean (Wilson and Hilferty 1931)."""
    return np.asarray((1 - 2 / (9 * df)) ** 3)


def _subject_variance(
    design: Design, squares: Floats, df: Floats, within: Floats, within_df: Floats
) -> float:
    """That of the median protein, over the variance within a subject. It only sets weights."""
    ok = (df > 0) & (within > 0)
    f = squares[ok] / df[ok] / within[ok]
    f *= median_of_variance(within_df[ok]) / median_of_variance(df[ok])
    excess = float(np.median(f)) - 1 if ok.any() else 0
    return float(np.clip(excess / np.bincount(design.blocks).mean(), 0.01, 100))


class _Equations:
    """The normal equations, with the blocks' effects eliminated. The design is mostly zeros."""

    def __init__(self, design: Design) -> None:
        x = self._x = design.matrix
        self._contrast, self._blocks = design.contrast, design.blocks
        self._n_blocks, width = int(design.blocks.max()) + 1, x.shape[1]
        sample, column = np.nonzero(x)
        entry, other = np.nonzero(x[sample])
        everyone, values = np.arange(len(x)), x[sample, column]
        self._by_block = _Sums(everyone, np.ones(len(x)), design.blocks, self._n_blocks)
        places = design.blocks[sample] * width + column
        self._by_block_and_column = _Sums(sample, values, places, self._n_blocks * width)
        products = values[entry] * x[sample[entry], other]
        self._by_columns = _Sums(sample[entry], products, column[entry] * width + other, width**2)
        self._size = max(len(entry), len(x), width * max(width, self._n_blocks))

    def parts(self, n_proteins: int) -> list[slice]:
        step = max(_NUMBERS_AT_ONCE // self._size, 1)
        return [slice(start, start + step) for start in range(0, max(n_proteins, 1), step)]

    def fit(self, y: Floats, w: Floats, block_precision: Floats) -> Fit:
        normal, _, inverse_weights = self._normal(w, block_precision)

        def block_effects(values: Floats) -> Floats:
            return self._by_block(w * values) * inverse_weights

        scores = (w * (y - block_effects(y)[:, self._blocks])) @ self._x
        contrast = np.broadcast_to(self._contrast.T, (len(y), *self._contrast.T.shape))
        solved = np.linalg.solve(normal, np.concatenate([scores[..., None], contrast], axis=2))
        residuals = y - solved[..., 0] @ self._x.T
        effects = block_effects(residuals)
        residuals -= effects[:, self._blocks]
        squares = np.sum(w * residuals**2, axis=1) + block_precision * np.sum(effects**2, axis=1)
        estimates = self._contrast @ solved
        return Fit(estimates[..., 0], estimates[..., 1:], residuals, squares)

    def structure(self, w: Floats) -> tuple[Floats, Flags]:
        """A direction that the data do not fix has one over the ridge for its variance."""
        normal, ridge, inverse_weights = self._normal(w, np.zeros(len(w)))
        free = np.linalg.inv(normal) * ridge[:, None, None]
        rank = self._x.shape[1] - np.einsum("pcc->p", free) + np.sum(inverse_weights > 0, axis=1)
        unfixed = np.einsum("pkc,kc->p", self._contrast @ free, self._contrast)
        return np.round(rank), unfixed < 1e-5 * np.sum(self._contrast**2)

    def _normal(self, w: Floats, block_precision: Floats) -> tuple[Floats, Floats, Floats]:
        width = self._x.shape[1]
        inverse_weights = quotient(1, self._by_block(w) + block_precision[:, None])
        sums = self._by_block_and_column(w).reshape(len(w), self._n_blocks, width)
        normal = self._by_columns(w).reshape(len(w), width, width)
        normal -= (sums * inverse_weights[..., None]).transpose(0, 2, 1) @ sums
        ridge = _RIDGE * np.maximum(w.sum(axis=1), 1e-3)
        normal[:, np.arange(width), np.arange(width)] += ridge[:, None]
        return normal, ridge, inverse_weights


class _Sums:
    """For each protein, the sums of weight[sample] * value, by place."""

    def __init__(self, samples: Integers, values: Floats, places: Integers, size: int) -> None:
        order = np.argsort(places, kind="stable")
        self._samples, self._values, self._size = samples[order], values[order], size
        self._places, self._starts = np.unique(places[order], return_index=True)

    def __call__(self, w: Floats) -> Floats:
        sums = np.zeros((len(w), self._size))
        if len(self._places):
            terms = w.take(self._samples, axis=1) * self._values
            sums[:, self._places] = np.add.reduceat(terms, self._starts, axis=1)
        return sums
