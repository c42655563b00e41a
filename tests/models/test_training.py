import numpy as np
import pyarrow as pa
import pytest
from scipy.optimize import approx_fprime
from sklearn.metrics import log_loss, precision_recall_curve, roc_auc_score

from percell.models import network_fitting
from percell.models.errors import ModelError
from percell.models.labels import Labels
from percell.models.training import best_threshold, train
from support.labels import RULE, replaced, scores, simulated_labels


def validated_auc(model):
    probability, _, observed, n_peptides = zip(*model.validation, strict=True)
    return roc_auc_score(observed, probability, sample_weight=n_peptides)


def test_the_default_recovers_simulated_probabilities(network_model):
    unseen = simulated_labels(3000, seed=1)
    predicted, truth = scores(network_model, unseen), unseen["truth"].to_numpy()
    assert np.abs(predicted - truth).mean() < 0.06
    assert predicted.sum() == pytest.approx(truth.sum(), rel=0.05)


def test_importance_finds_what_the_simulation_used(network_model):
    shares = dict(network_model.importance)
    assert {"content_of_C", "flank_after"} <= set(list(shares)[:4])
    assert shares["content_of_A"] < 0.01
    assert sum(shares.values()) == pytest.approx(1, abs=1e-4)


def test_forests_learn_and_validate_every_label_once(forest_model):
    observed = sum(simulated_labels(400)["is_observed"].to_pylist())
    assert sum(n for *_, n in forest_model.validation) == 400
    assert sum(n for *_, is_observed, n in forest_model.validation if is_observed) == observed
    assert all(predicted == (p > 0.5) for p, predicted, *_ in forest_model.validation)
    assert validated_auc(forest_model) > 0.7


def test_a_few_hundred_labels_without_flanks_or_proteins_train():
    unknown = [None] * 300
    labels = simulated_labels(300)
    bare = replaced(labels, flank_before=unknown, flank_after=unknown, protein=unknown)
    model = train(bare, "calibrated", RULE)
    assert validated_auc(model) > 0.7
    assert np.array_equal(scores(model, labels), scores(model, bare))


@pytest.mark.parametrize("recipe", ["calibrated", "lu2007"])
def test_noise_is_not_learned_and_neither_order_nor_threads_matter(recipe):
    random = np.random.default_rng(0)
    noise = replaced(simulated_labels(200), is_observed=random.random(200) < 0.5)
    labels = pa.concat_tables([noise, noise])  # a repeat in another fold would give its label away
    labels = replaced(labels, protein=[f"P{index // 10}" for index in range(400)])
    model = train(labels, recipe, RULE, threads=1)
    shuffled = labels.take(random.permutation(400))
    assert validated_auc(model) < 0.62
    assert train(shuffled, recipe, RULE, threads=3).to_bytes() == model.to_bytes()


def test_a_proteins_peptides_share_a_fold():
    # Each protein has peptides of one length, by which its rows are found again.
    lengths = [10 + index // 20 for index in range(400)]
    peptides = ["A" * (n - 10) + f"{index:010b}" for index, n in enumerate(lengths)]
    labels = Labels.from_arrow(replaced(simulated_labels(400), peptide=peptides))
    assert len(set(zip(labels.peptides.lengths, labels.fold, strict=True))) == 20
    assert np.bincount(labels.fold).tolist() == [40] * 10


def test_fewer_proteins_than_folds_still_fill_ten_folds():
    labels = Labels.from_arrow(replaced(simulated_labels(200), protein=["P1"] * 200))
    assert np.bincount(labels.fold).tolist() == [20] * 10


@pytest.mark.parametrize("recipe", ["calibrated", "lu2007"])
def test_a_fold_may_hold_all_observed_peptides(recipe):
    labels = replaced(simulated_labels(200), is_observed=[index < 20 for index in range(200)])
    validation = train(labels, recipe, RULE).validation
    assert all(probability < 0.05 for probability, _, observed, _ in validation if observed)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"is_observed": [True] * 100}, "there are 100 and 0"),
        ({"is_observed": [True] * 9 + [False] * 91}, "there are 9 and 91"),
        ({"is_observed": [None] + [True] * 99}, "whether it was observed"),
        ({"peptide": ["AAK"] * 100}, "10 different peptides"),
    ],
)
def test_unusable_labels_are_refused(changes, message):
    with pytest.raises(ModelError, match=message):
        train(replaced(simulated_labels(100), **changes), "calibrated", RULE)


def test_no_labels_and_unknown_recipes_are_refused():
    with pytest.raises(ModelError, match="there are 0 and 0"):
        train(simulated_labels(1)[:0], "calibrated", RULE)
    with pytest.raises(ModelError, match="lu2007"):
        train(simulated_labels(100), "lu", RULE)


def test_the_threshold_agrees_with_scikit_learns_curve():
    random = np.random.default_rng(0)
    probability = random.random(500)
    observed = random.random(500) < probability
    precision, recall, thresholds = precision_recall_curve(observed, probability)
    f_measure = 2 * precision * recall / (precision + recall)
    assert best_threshold(probability, observed) == thresholds[np.argmax(f_measure)]


def test_the_gradient_agrees_with_finite_differences():
    random = np.random.default_rng(0)
    inputs, targets = random.normal(size=(20, 3)), (random.random(20) < 0.5).astype(float)
    start, kept = random.normal(0, 0.3, (5, 2, 32)), np.arange(20)[:, None] < [20, 12]

    def loss(flat):
        total = 0
        for network, own in zip(flat.reshape(start.shape).swapaxes(0, 1), kept.T, strict=True):
            first, second, (bias, *idle) = network[:3], network[3], network[4]
            logits = np.maximum(inputs[own] @ first, 0) @ second + bias
            squares = np.sum(network[:4] ** 2) + np.sum(np.square(idle))
            penalty = 20 * squares / 2 + 15 * np.linalg.norm(first, axis=1).sum()
            total += log_loss(targets[own], 1 / (1 + np.exp(-logits))) + 0.001 * penalty
        return total

    shares = kept / kept.sum(axis=0)
    gradient = network_fitting._gradient(start, inputs, targets[:, None], shares, 0.001)
    assert gradient.ravel() == pytest.approx(approx_fprime(start.ravel(), loss), abs=1e-5)
