"""The least that a warehouse must do for Top3: store the rows, and trust the table's proteins.

bare_top3.py TABLE NAME writes NAME.duckdb and NAME.csv.
"""

import sys

import duckdb

table, name = sys.argv[1:]
with duckdb.connect(f"{name}.duckdb") as connection:
    connection.execute(
        "create table ions as"
        " select SampleID, ProteinName, PeptideCanonical, NormIntensity from read_csv(?)",
        [table],
    )
    connection.sql(
        """
        select SampleID, ProteinName, list_avg(max(intensity, 3)) as top3, sum(intensity) as total
        from (
            select SampleID, ProteinName, sum(NormIntensity) as intensity
            from ions group by SampleID, ProteinName, PeptideCanonical
        )
        group by all
        """
    ).write_csv(f"{name}.csv")
