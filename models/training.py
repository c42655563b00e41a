"""Train a detectability model and cross-validate it."""

import os
from concurrent.futures import ThreadPoolExecutor
from itertools import chain

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from threadpoolctl import threadpool_limits

from percell.models.context_features import context_features, feature_names
from percell.models.errors import ModelError
from percell.models.forest import Forest, fit_forests
from percell.models.labels import FOLDS, Labels
from percell.models.model import DEFAULT_RECIPE, RECIPES, Model
from percell.models.network import Network
from percell.models.network_fitting import fit_networks
from percell.models.paper_features import FEATURE_NAMES, paper_features

_Mask = NDArray[np.bool_]
_Scores = NDArray[np.float64]
_GROUPS = 2  # of networks that are fitted together; fixed, as it bears on their rounding
_IMPORTANCE_PEPTIDES = 512  # from each fold


def train(labels: pa.Table, recipe: str, digest_rule: str, threads: int | None = None) -> Model:
    """Fit a recipe to all labels, and to nine tenths of them ten times over for validation.

    `labels` has peptide, flank_before, flank_after, is_observed and protein; flanks and protein are
    NULL where unknown. The result depends on neither the order of the rows nor `threads`.
    """
    if recipe not in RECIPES:
        raise ModelError(f"unknown recipe '{recipe}'; choose one of {', '.join(RECIPES)}")
    checked = Labels.from_arrow(labels)
    # The folds run side by side. Threads within BLAS would compete, and reorder its sums.
    with threadpool_limits(1, user_api="blas"):
        if recipe == DEFAULT_RECIPE:
            return _train_network(checked, digest_rule, threads)
        return _train_forest(checked, recipe, digest_rule, threads)


def best_threshold(probability: _Scores, observed: _Mask) -> float:
    """The probability at or above which calling peptides observed gives the best F-measure."""
    order = np.argsort(-probability, kind="stable")
    f_measure = 2 * np.cumsum(observed[order]) / (np.arange(1, len(order) + 1) + observed.sum())
    return float(probability[order[np.argmax(f_measure)]])


def _train_network(labels: Labels, digest_rule: str, threads: int | None) -> Model:
    features, observed = context_features(labels.peptides, labels.flanks), labels.observed
    features = np.asfortranarray(features)  # a peptide's features together, as scoring reads them
    uses_flanks = labels.flanks is not None
    names = np.array(feature_names(uses_flanks))
    probability, predicted = np.empty(len(observed)), np.empty(len(observed), np.bool_)

    def fit(group: _Mask) -> list[tuple[Network, dict[str, float]]]:
        networks = fit_networks(features, observed, uses_flanks, ~group)
        return [(it, validate(it, held_out)) for it, held_out in zip(networks, group, strict=True)]

    def validate(network: Network, held_out: _Mask) -> dict[str, float]:
        if not held_out.any():
            return {}
        scores, kept = network.probabilities(features), ~held_out
        probability[held_out] = scores[held_out]
        predicted[held_out] = scores[held_out] >= best_threshold(scores[kept], observed[kept])
        return _shuffling_losses(network, features[:, held_out], observed[held_out], names)

    with ThreadPoolExecutor(threads or os.cpu_count()) as pool:
        groups = pool.map(fit, np.array_split(_held_out(labels), _GROUPS))
        (network, _), *folds = chain.from_iterable(groups)
    importance = {name: sum(losses[name] for _, losses in folds) for name in folds[0][1]}
    validation = _tally(probability, predicted, observed)
    return Model(DEFAULT_RECIPE, digest_rule, network, validation, _shares(importance))


def _train_forest(labels: Labels, recipe: str, digest_rule: str, threads: int | None) -> Model:
    features, observed = paper_features(labels.peptides, recipe), labels.observed
    probability = np.empty(len(observed))

    def fit(held_out: _Mask, seed: int) -> tuple[Forest, _Scores]:
        forests = fit_forests(features[~held_out], observed[~held_out], seed)
        forest = Forest.from_scikit_learn(recipe, forests)
        probability[held_out] = forest.probabilities(features[held_out])
        return forest, np.mean([bag.feature_importances_ for bag in forests], axis=0)

    with ThreadPoolExecutor(threads or os.cpu_count()) as pool:
        (forest, gains), *_ = pool.map(fit, _held_out(labels), range(FOLDS + 1))
    importance = dict(zip(FEATURE_NAMES[recipe], gains.tolist(), strict=True))
    validation = _tally(probability, probability > 0.5, observed)
    return Model(recipe, digest_rule, forest, validation, _shares(importance))


def _held_out(labels: Labels) -> _Mask:
    """A row for each fit: the first holds out nothing, and the others a fold each."""
    held_out: _Mask = labels.fold == np.arange(-1, FOLDS)[:, None]
    return held_out


def _shuffling_losses(
    network: Network, features: NDArray[np.float32], observed: _Mask, names: NDArray[np.str_]
) -> dict[str, float]:
    """How much the squared error on held-out peptides grows when each feature is shuffled."""
    random = np.random.default_rng(0)
    sample = random.permutation(len(observed))[:_IMPORTANCE_PEPTIDES]
    features, observed = features[:, sample], observed[sample]
    shuffled = features[:, random.permutation(len(sample))]

    def error(inputs: NDArray[np.float32]) -> float:
        return float(np.sum((network.probabilities(inputs) - observed) ** 2))

    intact = error(features)
    return {
        name: error(np.where((names == name)[:, None], shuffled, features)) - intact
        for name in dict.fromkeys(names.tolist())
    }


def _shares(importance: dict[str, float]) -> list[tuple[str, float]]:
    gains = {name: max(gain, 0.0) for name, gain in importance.items()}
    total = sum(gains.values()) or 1.0
    return sorted(((name, round(gains[name] / total, 6)) for name in gains), key=lambda x: -x[1])


def _tally(
    probability: _Scores, predicted: _Mask, observed: _Mask
) -> list[tuple[float, bool, bool, int]]:
    outcomes = np.column_stack([probability.round(3), predicted, observed])
    distinct, counts = np.unique(outcomes, axis=0, return_counts=True)
    return [
        (p, bool(is_predicted), bool(is_observed), n)
        for (p, is_predicted, is_observed), n in zip(
            distinct.tolist(), counts.tolist(), strict=True
        )
    ]
