"""Reading the working file: rows, one sample's part of a view, and proteins by any name."""

from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from percell.building.graphs import built_graph
from percell.dbt.batches import Batch
from percell.dbt.graph import Graph
from percell.outputs.status import Row, fetch_rows
from percell.storage.state import recall
from percell.storage.statements import column, scalar

# Every id and gene, with how sure a name it is. An id in a header has a rank under 20.
NAMES = """(
    select id_key, spelling, protein_id, key_rank from intermediate.int_protein_keys
    union all
    select upper(name), name, protein_id, 2 from intermediate.int_protein_names
)"""


class Lookup:
    def __init__(self, connection: DuckDBPyConnection) -> None:
        self.connection = connection
        self._names: dict[str, str] = {}

    def rows(self, query: str, *parameters: Any) -> list[Row]:
        return fetch_rows(self.connection, query, *parameters)

    def within(self, sample: str, relation: str) -> str:
        """A subquery for a per-sample model, which computes nothing of other samples."""
        return Batch(self.connection, self._graph, [sample]).read(self._graph.ours(relation))

    def setting(self, name: str) -> Any:
        """As it was at the last build."""
        return recall(self.connection, "variables").get(name)

    @cached_property
    def has_rows_of_files(self) -> bool:
        """A lake keeps the identifications outside its catalog."""
        return not recall(self.connection, "is_lake")

    def targets(self, name: str) -> list[str]:
        """The targets that a name fits best, the one with the most evidence first."""
        return column(
            self.connection,
            f"""
            select protein_id from (
                from {NAMES} semi join intermediate.int_proteins using (protein_id)
                where id_key = upper($1)
                qualify rank() over (order by key_rank > 1, spelling <> $1) = 1
            )
            left join intermediate.int_protein_counts using (protein_id)
            group by protein_id
            order by max(is_confident) desc, max(n_peptides) desc, sum(intensity) desc,
                sum(spectral_count) desc, protein_id
            """,
            name,
        )

    def name(self, protein: str) -> str:
        if protein not in self._names:
            query = "select name from intermediate.int_protein_names where protein_id = ?"
            found = scalar(self.connection, query, protein)
            self._names[protein] = found or protein.replace("contaminant:", "contaminant ")
        return self._names[protein]

    def title(self, protein: str) -> str:
        name = self.name(protein)
        is_id = name == protein or protein.startswith("contaminant:")
        return name if is_id else f"{name} ({protein})"

    @cached_property
    def _graph(self) -> Graph:
        return built_graph(self.connection)
