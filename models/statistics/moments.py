"""What samples do to the agreement of protein and mRNA: their shared noise, and a jackknife.

P and M are the genes' changes in protein and mRNA, here by plain least squares.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from percell.models.statistics.arrays import Columns, Floats, Integers, as_matrix, quotient
from percell.models.statistics.design import Design, design_of
from percell.models.statistics.linear import Test, test

_MOST_FITS = 12  # for each kind of unit; more units are left out several at a time


@dataclass(frozen=True)
class _Assay:
    design: Design
    y: Floats

    def fit(self, left_out: Integers) -> Test:
        weights = np.isfinite(self.y) * 1.0
        weights[:, left_out] = 0
        return test(self.design, np.nan_to_num(self.y), weights)

    def units(self) -> Integers:
        """For each sample, the number of what is independent: itself, or its subject or pair."""
        blocks = self.design.blocks
        are_pairs = np.bincount(blocks).max() <= len(set(self.design.groups))
        return blocks if self.design.has_subjects or are_pairs else np.arange(len(blocks))


def fit_moments(
    terms: Columns, library_terms: Columns, proteins: Columns, mrna: Columns, pairs: Columns
) -> Columns:
    """The solver, for one comparison. `pairs` has the `sample` of each `library` that has one.

    A row holds the moments of P and M without one `left_out` unit: a culture of both assays, a
    protein sample or a library. The first leaves out `nothing`, and has only `rho`.
    """
    n_genes = int(max(proteins["protein"].max(), mrna["protein"].max()))
    protein, rna = _assay(terms, proteins, n_genes), _assay(library_terms, mrna, n_genes)
    shared, none = _places(protein.design, rna.design, pairs), np.zeros(0, np.int64)
    all_p, all_m = protein.fit(none), rna.fit(none)
    rho = _residual_correlation(all_p, all_m, shared)
    rows: list[dict[str, Any]] = [{"left_out": "nothing", "rho": rho}]
    for kind, samples, libraries in _left_out(protein, rna, shared):
        p = protein.fit(samples) if len(samples) else all_p
        m = rna.fit(libraries) if len(libraries) else all_m
        rows.append({"left_out": kind} | _moments(p, m, rho))
    names = dict.fromkeys(name for row in rows for name in row)
    columns = {name: np.array([row.get(name, np.nan) for row in rows]) for name in names}
    return columns | {"fit": np.arange(len(rows))}


def _assay(terms: Columns, levels: Columns, n_genes: int) -> _Assay:
    design = design_of(terms)
    width = int(max(levels["sample"].max(), terms["sample"].max()))
    return _Assay(design, as_matrix(levels, "y", (n_genes, width), np.nan)[:, design.samples])


def _places(protein: Design, rna: Design, pairs: Columns) -> Integers:
    """Two rows: where each shared, compared culture stands in either design."""
    if not pairs:
        return np.zeros((2, 0), np.int64)
    wanted = [(protein, pairs["sample"] - 1), (rna, pairs["library"] - 1)]
    is_in = np.all([np.isin(at, d.samples[d.is_compared]) for d, at in wanted], axis=0)
    return np.array([np.searchsorted(d.samples, at[is_in]) for d, at in wanted], np.int64)


def _residual_correlation(p: Test, m: Test, shared: Integers) -> float:
    """The mean over genes, with Olkin and Pratt's (1958) correction for few samples."""
    is_whole = (p.df == p.df.max()) & (m.df == m.df.max()) & (p.variance * m.variance > 1e-12)
    if shared.shape[1] < 3 or is_whole.sum() < 20:
        return 0.0
    a, b = p.fit.residuals[is_whole][:, shared[0]], m.fit.residuals[is_whole][:, shared[1]]
    r = quotient(np.sum(a * b, axis=1), np.sqrt(np.sum(a**2, axis=1) * np.sum(b**2, axis=1)))
    df = min(p.df.max(), m.df.max(), shared.shape[1] - 2)
    return float(np.clip(np.mean(r * (1 + (1 - r**2) / (2 * max(df - 2, 1)))), -0.9, 0.9))


def _left_out(
    protein: _Assay, rna: _Assay, shared: Integers
) -> Iterator[tuple[str, Integers, Integers]]:
    """Each unit's kind, with its places among the protein samples and among the libraries."""
    own = protein.units()
    theirs = rna.units() + own.max() + 1
    for sample, library in shared.T:
        theirs[theirs == theirs[library]] = own[sample]
    measured, read = set(own[protein.design.is_compared]), set(theirs[rna.design.is_compared])
    kinds = {"culture": measured & read, "sample": measured - read, "library": read - measured}
    for kind, units in kinds.items():
        for first in range(min(len(units), _MOST_FITS)):
            out = sorted(units)[first::_MOST_FITS]
            yield kind, np.flatnonzero(np.isin(own, out)), np.flatnonzero(np.isin(theirs, out))


def _moments(p: Test, m: Test, rho: float) -> dict[str, Any]:
    is_used = p.is_estimable & m.is_estimable & (p.df > 0) & (m.df > 0)
    if is_used.sum() < 3:
        return {}
    spread = np.cov(p.fit.estimate[is_used, 0], m.fit.estimate[is_used, 0])
    noise_p, noise_m = ((t.fit.covariance[:, 0, 0] * t.variance)[is_used] for t in (p, m))
    return {
        "var_p": spread[0, 0],
        "var_m": spread[1, 1],
        "cov": spread[0, 1],
        "noise_p": noise_p.mean(),
        "noise_m": noise_m.mean(),
        "noise_cov": rho * np.sqrt(noise_p * noise_m).mean(),
    }
