"""Set percell beside IRS and a median sweep on labelled samples, for docs/accuracy.md."""

import argparse
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import labels_peers as peers
from labels_truth import COPIES, MIXTURES, Mixture
from mixtures_peers import require_limma
from timing import Bench, percell, timed

CHANGES = """\
| Set | Method | True calls | False calls | Share of the true log2 change |
|---|---|--:|--:|--:|"""
AMOUNTS = """
| Set | Abundance from | Ribosomal subunits | Fold error | In the 90% interval |
|---|---|--:|--:|--:|"""

# The ribosome has one copy of each of these. As in the panel, they are scaled by their mean.
_SUBUNITS = """
    with subunits as (
        select *, exp(avg(ln(amount)) over (partition by sample_id)) as truth
        from marts.protein_abundance
        where amount > 0 and regexp_matches(name, '^(rp[lsm][A-Z]|R[LS][0-9]+A?_HUMAN)$')
            and name not in ('rplL', 'rpsA')
    )
    select count(distinct protein_id), exp(avg(abs(ln(amount / truth)))),
        avg((truth between amount_low and amount_high)::int)
    from subunits
"""


def changes(bench: Bench, name: str, mixture: Mixture) -> Iterator[list[str]]:
    database = _built(bench, name, mixture.project)
    with duckdb.connect(database, read_only=True) as connection:
        ours = connection.sql("from marts.protein_changes").df()
        truth = connection.sql(mixture.truth.replace("DATA", bench.data.as_posix())).df()
    for method, found in [("percell", ours), *peers.results(bench, database)]:
        scored = found.merge(truth, on=["comparison", "protein_id"])
        called = scored[scored["q_value"] < 0.05]
        n_true = (called["truth"] * called["log2_fold_change"] > 0).sum()
        changed = scored[scored["truth"] != 0]
        kept = (changed["log2_fold_change"] / changed["truth"]).median()
        title = f"`{name}`" if method == "percell" else ""
        yield [title, method, f"{n_true:,}", f"{len(called) - n_true:,}", f"{kept:.0%}"]


def amounts(bench: Bench, name: str, level_from: str, project: str) -> list[str]:
    with duckdb.connect(_built(bench, "copies", project), read_only=True) as connection:
        [(n, error, held)] = connection.execute(_SUBUNITS).fetchall()
    return [f"`{name}`", level_from, str(n), f"{error:.2f}", f"{held:.0%}"]


def _built(bench: Bench, name: str, text: str) -> Path:
    project = bench.project(name, text)
    timed(percell("run", project))
    return project.with_suffix(".duckdb")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of public data")
    parser.add_argument("--only", nargs="+", choices=[*MIXTURES, "copies"])
    parser.add_argument("--work", type=Path, help="keep the warehouses here")
    arguments = parser.parse_args()
    require_limma()
    with TemporaryDirectory(prefix="percell-labels-") as scratch:
        work = (arguments.work or Path(scratch)).resolve()
        work.mkdir(parents=True, exist_ok=True)
        bench, only = Bench(arguments.data.resolve(), work, 1), arguments.only
        print(CHANGES)
        for name in (name for name in MIXTURES if not only or name in only):
            for row in changes(bench, name, MIXTURES[name]):
                print(f"| {' | '.join(row)} |", flush=True)
        if not only or "copies" in only:
            print(AMOUNTS)
            for case in COPIES:
                print(f"| {' | '.join(amounts(bench, *case))} |", flush=True)


if __name__ == "__main__":
    main()
