"""The papers' classifier: bagged random forests, trained with a cost for missing the rare class."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from percell.models.paper_features import FEATURE_NAMES, paper_features
from percell.models.residues import Sequences

_BAGS = 10
_TREES_PER_BAG = 10
_LEAF = -1


@dataclass(frozen=True)
class Tree:
    """Nodes, parents before children. A peptide goes left where its feature <= the threshold."""

    left: NDArray[np.intp]
    right: NDArray[np.intp]
    feature: NDArray[np.intp]
    value: NDArray[np.float64]  # the threshold of a split, or the probability at a leaf


@dataclass(frozen=True)
class Forest:
    """The mean of its trees' probabilities."""

    recipe: str
    trees: list[Tree]

    def predict(self, peptides: pa.Array, before: pa.Array, after: pa.Array) -> NDArray[np.float64]:
        return self.probabilities(paper_features(Sequences.from_arrow(peptides), self.recipe))

    def probabilities(self, features: NDArray[np.float32]) -> NDArray[np.float64]:
        """Score a matrix that has a row for each peptide."""
        total = np.zeros(len(features))
        for tree, compiled in zip(self.trees, self._compiled, strict=True):
            total += tree.value[compiled.apply(features)]
        return total / len(self.trees)

    @classmethod
    def from_scikit_learn(cls, recipe: str, forests: list[Any]) -> Self:
        trees = []
        for forest in forests:
            for estimator in forest.estimators_:
                nodes = estimator.tree_
                is_leaf = nodes.children_left == _LEAF
                probability = nodes.value[:, 0, :] @ (forest.classes_ == 1)
                value = np.where(is_leaf, probability, nodes.threshold)
                feature = np.where(is_leaf, 0, nodes.feature)
                trees.append(Tree(nodes.children_left, nodes.children_right, feature, value))
        return cls(recipe, trees)

    def to_json(self) -> dict[str, Any]:
        return {"trees": [{k: v.tolist() for k, v in vars(tree).items()} for tree in self.trees]}

    @classmethod
    def from_json(cls, recipe: str, saved: dict[str, Any]) -> Self:
        """Raises ValueError for a tree that could lead the compiled walk out of bounds."""
        trees = [_checked_tree(tree, len(FEATURE_NAMES[recipe])) for tree in saved["trees"]]
        if not trees:
            raise ValueError("the forest has no trees")
        return cls(recipe, trees)

    @cached_property
    def _compiled(self) -> list[Any]:
        """scikit-learn's trees, whose walk is compiled and releases the GIL.

        It has no public way to build a tree from arrays, so this restores one as it does itself.
        """
        from sklearn.tree import _tree

        compiled = []
        for tree in self.trees:
            n_nodes = len(tree.left)
            nodes = np.zeros(n_nodes, _tree.NODE_DTYPE)
            nodes["left_child"], nodes["right_child"] = tree.left, tree.right
            nodes["feature"], nodes["threshold"] = tree.feature, tree.value
            walker = _tree.Tree(len(FEATURE_NAMES[self.recipe]), np.ones(1, np.intp), 1)
            values = np.zeros((n_nodes, 1, 1))
            walker.__setstate__(
                {"max_depth": n_nodes, "node_count": n_nodes, "nodes": nodes, "values": values}
            )
            compiled.append(walker)
        return compiled


def fit_forests(features: NDArray[np.float32], observed: NDArray[np.bool_], seed: int) -> list[Any]:
    """scikit-learn forests, one for each bag.

    The protocol's cost matrix weights each class by the share of the other. The bags are drawn
    with those weights, so observed peptides fill about half of each.
    """
    from sklearn.ensemble import RandomForestClassifier

    random = np.random.default_rng(seed)
    n_peptides, n_features = features.shape
    cost = np.where(observed, np.sum(~observed), np.sum(observed)).clip(1)
    forests = []
    for _ in range(_BAGS):
        bag = random.choice(n_peptides, n_peptides, p=cost / cost.sum())
        forest = RandomForestClassifier(
            _TREES_PER_BAG,
            criterion="entropy",
            max_features=int(np.log2(n_features)) + 1,
            random_state=int(random.integers(2**31)),
        )
        forests.append(forest.fit(features[bag], observed[bag]))
    return forests


def _checked_tree(saved: dict[str, Any], n_features: int) -> Tree:
    left, right, feature = (np.array(saved[name], np.intp) for name in ("left", "right", "feature"))
    value = np.array(saved["value"], np.float64)
    node = np.arange(len(left))
    if not len(node) or any(part.shape != node.shape for part in (left, right, feature, value)):
        raise ValueError("a tree's columns differ in length")
    children_follow = (np.minimum(left, right) > node) & (np.maximum(left, right) < len(node))
    is_split = children_follow & (feature >= 0) & (feature < n_features) & np.isfinite(value)
    is_leaf = (left == _LEAF) & (right == _LEAF) & (value >= 0) & (value <= 1)
    if not np.all(is_split | is_leaf):
        raise ValueError("a tree has a node that is neither a split nor a leaf")
    return Tree(left, right, feature, value)
