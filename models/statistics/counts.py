"""Changes in counts: a negative binomial model of each protein, as in edgeR's glmQLFit."""

from dataclasses import dataclass, replace

import numpy as np

from percell.models.statistics.arrays import Columns, Flags, Floats, as_matrix, quotient
from percell.models.statistics.design import Design, indicators
from percell.models.statistics.linear import least_squares, structure
from percell.models.statistics.results import each_comparison, reported
from percell.models.statistics.samples import scaling_error, without_quiet_groups
from percell.models.statistics.trends import running_ratio

_NEIGHBOURS = 100  # on either side in count, which share a dispersion
_ROUNDS = 40
_LEAST = 1e-9  # of a protein's total: where a fitted count stops on its way to 0


@dataclass(frozen=True)
class CountFit:
    estimate: Floats  # in log2
    covariance: Floats
    means: Floats
    deviance: Floats
    is_converged: Flags


def fit_counts(terms: Columns, samples: Columns, counts: Columns) -> Columns:
    """The solver, for comparisons that share their counts. A protein without a row has none."""
    if not counts:
        return {}
    n = as_matrix(counts, "n", (int(counts["protein"].max()), int(samples["sample"].max())), 0)
    # Shared spectra make counts fractional, with a last digit that differs between engines.
    # Unrounded, a mean of 5 could pass a limit of 5 on one engine and miss it on another.
    n = n.round(9)
    exposure = np.ones(n.shape[1])
    exposure[samples["sample"] - 1] = samples["exposure"] / samples["exposure"].mean()
    is_steady = bool(samples["is_steady"][0])
    return each_comparison(terms, lambda design: _compare(design, n, exposure, is_steady))


def regress(design: Design, n: Floats, exposure: Floats, dispersion: Floats) -> CountFit:
    """Maximum likelihood by reweighted least squares, where variance = mean + dispersion mean^2."""
    totals = n.sum(axis=1, keepdims=True)
    means = (n + exposure * totals / exposure.sum()) / 2
    size = len(design.contrast)
    estimate, covariance = np.zeros((len(n), size)), np.zeros((len(n), size, size))
    deviance, moving = np.full(len(n), np.inf), np.arange(len(n))
    for _ in range(_ROUNDS):
        counts, mean, spread = n[moving], means[moving], dispersion[moving, None]
        surprise = counts / mean - 1
        fit = least_squares(design, np.log(mean / exposure) + surprise, mean / (1 + spread * mean))
        step = surprise - fit.residuals
        step /= np.maximum(step.max(axis=1, keepdims=True) / 2, 1)
        means[moving] = np.maximum(mean * np.exp(step), _LEAST * totals[moving])
        estimate[moving], covariance[moving] = fit.estimate, fit.covariance
        new = _deviance(counts, means[moving], spread)
        has_moved = np.abs(new - deviance[moving]) > 1e-7 * np.maximum(totals[moving, 0] / 100, 1)
        deviance[moving], moving = new, moving[has_moved]
        if not len(moving):
            break
    is_converged = ~np.isin(np.arange(len(n)), moving)
    return CountFit(
        estimate / np.log(2), covariance / np.log(2) ** 2, means, deviance, is_converged
    )


def _compare(design: Design, n: Floats, exposure: Floats, is_steady: bool) -> Columns:
    proteins = np.flatnonzero(n[:, design.samples[design.is_compared]].any(axis=1))
    n, exposure = n[np.ix_(proteins, design.samples)], exposure[design.samples]
    logs, is_high = np.log2((n + 0.5) / exposure), np.median(n, axis=1) >= 10
    is_kept, _ = without_quiet_groups(design, logs, is_high)
    design, n, exposure = design.of(is_kept), n[:, is_kept], exposure[is_kept]
    logs = logs[is_high][:, is_kept]
    error, shift = scaling_error(design, logs, np.ones_like(logs)) if is_steady else (0.0, 0.0)
    exposure = exposure * 2**error
    if design.is_between_subjects:
        design, n, exposure = _by_subject(design, n, exposure)

    mean_count, none = n.mean(axis=1), np.zeros(len(n))
    poisson = regress(design, n, exposure, none)
    is_positive = poisson.means > 1e3 * _LEAST * n.sum(axis=1, keepdims=True)
    df = structure(design, is_positive)[0]
    dispersion = _dispersions(design, n, poisson.means, df)
    full, null = (regress(model, n, exposure, dispersion) for model in (design, design.null))
    size = len(design.contrast)
    signal = np.maximum(null.deviance - full.deviance, 0) / size
    is_bound = ~structure(design, is_positive)[1]
    estimate, covariance = full.estimate, full.covariance
    if is_bound.any():
        filled = _with_half_a_count(design, n[is_bound], exposure)
        bounded = regress(design, filled, exposure, dispersion[is_bound])
        estimate[is_bound], covariance[is_bound] = bounded.estimate, bounded.covariance
    result = reported(design, estimate, covariance, np.ones(len(n), bool))
    if size == 1:  # the interval that agrees with the test
        by_test = quotient(estimate[:, 0] ** 2, signal)
        result["unscaled_variance"] = np.where(signal > 1e-3, by_test, covariance[:, 0, 0])
    by_poisson = regress(design.null, n, exposure, none).deviance - poisson.deviance
    return result | {
        "protein": proteins + 1,
        "signal": signal,
        "poisson_signal": by_poisson.clip(0) / size,
        "residual_variance": quotient(_chi_square(n, full.means, dispersion[:, None]), df),
        "residual_df": df,
        "mean_level": np.log2(mean_count),
        "informs_prior": mean_count >= min(5, np.quantile(mean_count, 0.8)),
        "is_bound": is_bound,
        "is_converged": full.is_converged & null.is_converged,
        "scaling_error": np.full(len(n), shift),
    }


def _dispersions(design: Design, n: Floats, means: Floats, df: Floats) -> Floats:
    """By moments: Pearson's chi-square exceeds its df by dispersion * sum(mean (1 - leverage))."""
    freedom = 1 - design.leverages(means.sum(axis=0) + 1e-9)
    excess, expected = (df > 0) * (_chi_square(n, means, 0.0) - df), (df > 0) * (means @ freedom)
    return running_ratio(n.mean(axis=1), excess, expected, _NEIGHBOURS).clip(0)


def _by_subject(design: Design, n: Floats, exposure: Floats) -> tuple[Design, Floats, Floats]:
    """Each subject's samples of one group added up, so that subjects are the replicates."""
    pairs = np.column_stack([design.blocks, design.groups])
    _, first, unit = np.unique(pairs, axis=0, return_index=True, return_inverse=True)
    members = indicators(unit.ravel())
    pooled = replace(
        design,
        samples=design.samples[first],
        groups=design.groups[first],
        is_compared=design.is_compared[first],
        matrix=(members / members.sum(axis=0)).T @ design.matrix,
        blocks=np.zeros_like(first),
        has_subjects=False,
    )
    return pooled, n @ members, exposure @ members


def _with_half_a_count(design: Design, n: Floats, exposure: Floats) -> Floats:
    """Spread over a group that has none, which turns an infinite change into a bound."""
    return np.where(n > 0, n, 0.5 * exposure / np.bincount(design.groups, exposure)[design.groups])


def _deviance(n: Floats, means: Floats, dispersion: Floats) -> Floats:
    a = np.maximum(dispersion, 1e-12)
    own = n * np.log(np.where(n > 0, n / means, 1))
    return np.asarray(
        2 * np.sum(own - (n + 1 / a) * np.log1p(a * (n - means) / (1 + a * means)), 1)
    )


def _chi_square(n: Floats, means: Floats, dispersion: Floats | float) -> Floats:
    return np.asarray(np.sum((n - means) ** 2 / (means * (1 + dispersion * means)), axis=1))
