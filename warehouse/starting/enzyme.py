"""The enzyme that the identified peptides show, by the rule of the SQL macro `best_enzyme`."""

from collections import Counter, defaultdict
from collections.abc import Collection
from functools import cache

import duckdb
import pyarrow as pa
import pyarrow.compute as pc

from percell.dbt.folders import BUILT_IN, read_text
from percell.ingest.base.wording import some
from percell.ingest.proteome.enzymes import DigestRule
from percell.ingest.proteome.mapping import match_peptides
from percell.starting.entries import File

USUAL = "trypsin"
_FEWEST_TELLING, _FEWEST_PEPTIDES = 5, 20  # for a guess, and for a sure answer
_FEWEST_FOUND = 0.8

Fit = tuple[set[str], set[str]]  # the enzymes that leave a peptide's ends, and no site within too


def infer_enzyme(files: list[File]) -> tuple[str, str, list[str]]:
    """The enzyme, what shows it, and doubts. A file that the FASTA explains badly gets a doubt."""
    results = [file for file in files if file.is_in("identifications") and file.contents.peptides]
    proteomes = [file.contents.rows for file in files if file.is_in("proteome")]
    if not proteomes:
        return USUAL, "", []
    if not results:
        return USUAL, "", [f"No peptides show the enzyme, so {USUAL} is assumed."]
    fits = _fits(
        {p for file in results for p in file.contents.peptides}, pa.concat_tables(proteomes)
    )
    by_enzyme = defaultdict(list)
    for file in results:
        found = [fits[peptide] for peptide in file.contents.peptides if peptide in fits]
        if len(found) < _FEWEST_FOUND * len(file.contents.peptides):
            file.entry.doubts.append(
                "Many of its peptides are not in the FASTA."
                " Is one missing, or another than was searched?"
            )
        if len(found) >= _FEWEST_PEPTIDES:
            by_enzyme[_best(found)].append(file.path.name)
    if len(fits) < _FEWEST_TELLING:
        return USUAL, "", [f"Too few peptides are in the FASTA to tell, so {USUAL} is assumed."]
    best = max(by_enzyme, key=lambda e: len(by_enzyme[e])) if by_enzyme else _best(fits.values())
    if not best:
        doubt = f"No known enzyme fits the peptides, so {USUAL} is assumed. Give the rule searched."
        return USUAL, "", [doubt]
    doubts = [
        f"{some(names)}: the peptides fit {other or 'no known enzyme'}, not {best}."
        f" Give such runs a project of their own."
        for other, names in by_enzyme.items()
        if other != best
    ]
    if len(fits) < _FEWEST_PEPTIDES:
        doubts.append(f"Only {len(fits)} peptides speak for {best}.")
    n_ended = sum(best in ended for ended, _ in fits.values())
    return (
        best,
        f"it leaves both ends of {n_ended / len(fits):.0%} of {len(fits):,} peptides",
        doubts,
    )


def _fits(peptides: set[str], proteins: pa.Table) -> dict[str, Fit]:
    listed = sorted(peptides)
    sequences = proteins.filter(pc.field("kind") != "decoy")["sequence"]
    found = match_peptides(pa.array(listed), sequences, DigestRule())
    columns = ["peptide_index", "ended_by", "cleaved_by"]
    fits: dict[str, Fit] = {}
    for row in found.group_by(columns).aggregate([]).to_pylist():
        ended, cleaved = fits.setdefault(listed[row["peptide_index"]], (set(), set()))
        ended.update(row["ended_by"].split(";"))
        cleaved.update(row["cleaved_by"].split(";"))
    return fits


def _best(fits: Collection[Fit]) -> str | None:
    counts = Counter(tuple(";".join(sorted(names)) for names in fit) for fit in fits)
    rows = [{"file": 1, "ended_by": a, "cleaved_by": b, "n": n} for (a, b), n in counts.items()]
    with duckdb.connect(config={"threads": 1}) as connection:
        connection.register("patterns", pa.Table.from_pylist(rows))
        best = connection.execute(f"select enzyme from ({_rule()}) where best_ended >= 0.5")
        return next((name for (name,) in best.fetchall()), None)


@cache
def _rule() -> str:
    from percell.dbt.templates import Templates

    path, templates = BUILT_IN / "macros" / "proteins" / "enzymes.sql", Templates({}, "duckdb")
    templates.add_macros(read_text(path), path)
    return templates.render("{{ best_enzyme('patterns', 'file') }}", path)[0]
