"""From a comparison's terms to its design matrix and contrast.

The terms have a row for each `sample` and `role`, with a `term`, a `level` and a `number`:

    contrast   the sample is compared; its group is `level`, whose weight is `number`
    among      the same, where any difference between the groups is asked for
    slope      the same, for the slope in `number`
    other      it is in another group, `level`, which may lend its replicates
    factor     its `level` of a category to allow for, such as the batch
    covariate  its `number` to allow for
    subject    samples with the same `level` are not independent
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from percell.models.statistics.arrays import Columns, Flags, Floats, Integers, rows_where, split_by

_COMPARED = ("contrast", "among", "slope")
_ENOUGH_SAMPLES = 60  # more would add little to the degrees of freedom
_SINGULAR = 1e-9


@dataclass(frozen=True)
class Design:
    """y = `matrix` @ coefficients + an effect for each block, and `contrast` is what is tested.

    The blocks are the subjects, or else the levels of the largest factor. They have no columns,
    so that 500 patients cost little more than 5.
    """

    kind: str
    samples: Integers  # their places in the study, from 0
    groups: Integers  # from 0, those compared first
    is_compared: Flags
    matrix: Floats
    contrast: Floats
    blocks: Integers
    has_subjects: bool  # whose effects are random

    @cached_property
    def basis(self) -> Floats:
        """Orthonormal columns that span the model."""
        return _span(np.hstack([self.matrix, self._block_columns]))

    @cached_property
    def null_basis(self) -> Floats:
        """The same, where the contrast is 0."""
        return _span(np.hstack([self.null.matrix, self._block_columns]))

    @cached_property
    def null(self) -> "Design":
        left = np.linalg.svd(self.contrast)[2][len(self.contrast) :].T
        return replace(self, matrix=self.matrix @ left, contrast=np.zeros((0, left.shape[1])))

    @cached_property
    def without_blocks(self) -> "Design":
        return replace(self, blocks=np.zeros_like(self.blocks), has_subjects=False)

    @property
    def is_estimable(self) -> bool:
        return bool(self.basis.shape[1] - self.null_basis.shape[1] == len(self.contrast))

    @cached_property
    def is_between_subjects(self) -> bool:
        """Whether comparing the samples of each subject would lose most of the evidence."""
        if not self.has_subjects:
            return False
        within, null = map(self._less_block_means, (self.matrix, self.null.matrix))
        if _span(within).shape[1] - _span(null).shape[1] < len(self.contrast):
            return True
        variances = [np.sum((self.contrast @ _inverse(x)) ** 2) for x in (within, self.matrix)]
        return bool(variances[0] > 2 * variances[1])

    @property
    def fixed(self) -> "Design":
        """Without random effects: subjects are blocks only if the contrast lies within them."""
        return self.without_blocks if self.is_between_subjects else self

    @property
    def residual_df(self) -> int:
        n_independent = len(self.samples)
        if self.is_between_subjects:
            n_independent = _span(np.hstack([self.matrix, indicators(self.blocks)])).shape[1]
        return int(n_independent - self.basis.shape[1])

    @property
    def effective_samples(self) -> float:
        """How many samples of equal weight would carry the estimate: 2 if it rests on one pair."""
        x = np.hstack([self.matrix, self._block_columns])
        weights = self.contrast @ _inverse(x)[: self.matrix.shape[1]]
        return float(np.min(np.abs(weights).sum(axis=1) ** 2 / (weights**2).sum(axis=1)))

    def leverages(self, weights: Floats) -> Floats:
        """How much of its own fitted value each sample sets."""
        weighted = np.linalg.qr(self.basis * np.sqrt(weights)[:, None])[0]
        return np.asarray(np.sum(weighted**2, axis=1))

    def of(self, is_kept: Flags) -> "Design":
        """The design of some of the samples."""
        matrix = self.matrix[is_kept]
        is_used = matrix.any(axis=0) | self.contrast.any(axis=0)
        return replace(
            self,
            samples=self.samples[is_kept],
            groups=self.groups[is_kept],
            is_compared=self.is_compared[is_kept],
            matrix=matrix[:, is_used],
            contrast=self.contrast[:, is_used],
            blocks=_codes(self.blocks[is_kept]),
        )

    @property
    def _block_columns(self) -> Floats:
        return indicators(self.fixed.blocks)

    def _less_block_means(self, x: Floats) -> Floats:
        columns = indicators(self.blocks)
        return np.asarray(x - (columns.T @ x / columns.sum(axis=0)[:, None])[self.blocks])


def design_of(terms: Columns) -> Design:
    """The compared samples, with other groups while they are few or cannot do without them.

    A group that shares batches with both sides bridges them. The largest groups join first.
    """
    whole = _whole_design(terms)
    sizes = np.bincount(whole.groups)
    lent = [g for g in np.unique(whole.groups[~whole.is_compared]) if sizes[g] > 1]
    lent.sort(key=lambda group: -sizes[group])
    n_before = whole.is_compared.sum() + np.cumsum(sizes[lent]) - sizes[lent]
    joining = np.array(lent, int)[n_before < _ENOUGH_SAMPLES]
    design = whole.of(whole.is_compared | np.isin(whole.groups, joining))
    if design.is_estimable:
        return design
    return whole.of(whole.is_compared | (sizes > 1)[whole.groups])


def confounders(terms: Columns) -> list[str]:
    """The fewest terms that keep the contrast from being estimated."""
    is_removable = np.isin(terms["role"], ("factor", "covariate"))
    needed = sorted(set(terms["term"][is_removable]))
    for term in needed[::-1]:
        others = [other for other in needed if other != term]
        is_kept = ~is_removable | np.isin(terms["term"], others)
        if not design_of(rows_where(terms, is_kept)).is_estimable:
            needed = others
    return needed


def indicators(codes: Integers) -> Floats:
    return np.asarray(codes[:, None] == np.arange(codes.max(initial=-1) + 1), np.float64)


def _whole_design(terms: Columns) -> Design:
    members = rows_where(terms, np.isin(terms["role"], (*_COMPARED, "other")))
    members = rows_where(members, np.argsort(members["sample"]))
    is_compared = members["role"] != "other"
    kind = members["role"][is_compared][0]
    groups = _codes(np.where(is_compared, "0", "1").astype(object) + members["level"])
    if kind == "slope":
        groups = (~is_compared).astype(np.int64)  # reference channels lie on no line
    columns, contrast = _compared_columns(kind, groups, is_compared, members["number"])

    def values(role: str, column: str) -> Iterator[Any]:
        for _, rows in split_by(rows_where(terms, terms["role"] == role), "term"):
            order = np.argsort(rows["sample"])
            yield rows[column][order][np.searchsorted(rows["sample"][order], members["sample"])]

    subjects = [_codes(levels) for levels in values("subject", "level")]
    factors = sorted(map(_codes, values("factor", "level")), key=lambda codes: -codes.max())
    blocks, *factors = [*subjects, *factors] or [np.zeros_like(groups)]
    further = [indicators(codes)[:, 1:] for codes in factors]
    further += [_standardised(numbers)[0] for numbers in values("covariate", "number")]
    matrix = np.hstack([columns, *further])
    contrast = np.pad(contrast, ((0, 0), (0, matrix.shape[1] - columns.shape[1])))
    samples = members["sample"].astype(np.int64) - 1
    return Design(kind, samples, groups, is_compared, matrix, contrast, blocks, bool(subjects))


def _compared_columns(
    kind: str, groups: Integers, is_compared: Flags, numbers: Floats
) -> tuple[Floats, Floats]:
    """A column for each group, or those of a line, and the contrast of them."""
    if kind == "slope":
        x, spread = _standardised(np.where(is_compared, numbers, numbers[is_compared].mean()))
        columns = np.hstack([indicators(groups), x])
        return columns, np.eye(columns.shape[1])[-1:] / spread
    columns = indicators(groups)
    if kind == "among":
        each = np.eye(columns.shape[1])[: groups[is_compared].max() + 1]
        return columns, each[1:] - each[0]
    weights = np.zeros((1, columns.shape[1]))
    weights[0, groups[is_compared]] = numbers[is_compared]
    return columns, weights


def _standardised(numbers: Floats) -> tuple[Floats, float]:
    if numbers.min() == numbers.max():
        return np.zeros((len(numbers), 1)), 1
    return ((numbers - numbers.mean()) / numbers.std())[:, None], float(numbers.std())


def _codes(levels: Any) -> Integers:
    return np.unique(levels, return_inverse=True)[1]


def _span(x: Floats) -> Floats:
    left, sizes, _ = np.linalg.svd(x, full_matrices=False)
    return np.asarray(left[:, sizes > _SINGULAR * sizes.max(initial=1)])


def _inverse(x: Floats) -> Floats:
    return np.asarray(np.linalg.pinv(x, _SINGULAR), np.float64)
