"""Fail if a SQL model reads one that comes later in the flow of data.

The order is staging, the folders of intermediate/ as sql/dbt_project.yml lists them, and then
marts and detail. A model may read its own folder and earlier ones.
"""

import sys
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from percell.config.settings import Settings
from percell.dbt.compiler import compile_graph
from percell.dbt.folders import BUILT_IN, folder_tags
from percell.dbt.graph import Graph, Model

# Each of these makes some model read others than it does by default.
_OTHERWISE = {"empai_count": "nonoverlapping", "top3_min_replicates": 2, "scale_by": "proteins"}
_OTHERWISE |= {"shared_peptides": "unique"}


def faults(graph: Graph) -> Iterator[str]:
    listed = [path for path in folder_tags(BUILT_IN) if BUILT_IN / "intermediate" in path.parents]
    order = [BUILT_IN / "staging", *listed]

    def place(model: Model) -> int:
        folder = Path(model.path).parent
        return order.index(folder) if folder in order else len(order)

    for model in graph:
        if model.schema == "intermediate" and place(model) == len(order):
            yield f"{model.path}: its folder is not listed in dbt_project.yml"
        for parent in graph.parents(model):
            if place(parent) > place(model):
                yield f"{model.path}: reads {parent.name}, which is in a later folder"


def main() -> None:
    found: set[str] = set()
    for has_fasta, changed in product([True, False], [{}, _OTHERWISE]):
        facts = {"has_fasta": has_fasta, "has_model": has_fasta}
        found.update(faults(compile_graph([BUILT_IN], Settings().variables() | facts | changed)))
    sys.exit("\n".join(sorted(found)) or None)


if __name__ == "__main__":
    main()
