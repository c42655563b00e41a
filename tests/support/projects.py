"""Small made-up projects on disk."""

import subprocess
import sys

import duckdb
import pytest

from percell import Warehouse
from percell.starting.scaffold import toml_value

# ALPHA and BETA share one peptide, and TWIN has BETA's second one with I in place of L.
PEPTIDES = {
    "alpha_1": "AGDLSEFVNK",
    "alpha_2": "TSGEYLDAPR",
    "alpha_3": "VDNSGATFEK",
    "shared": "GYSFTDAVER",
    "beta_1": "SEDATVGQFK",
    "beta_2": "NDGLTASYEK",
    "gamma_1": "EAFSGNVTDR",
    "gamma_2": "DTQYGSAEVK",
    "delta_1": "FGSNEAVDTK",
}
PROTEINS = {
    "ALPHA": "MK{alpha_1}{alpha_2}{alpha_3}{shared}".format(**PEPTIDES),
    "BETA": "MR{shared}{beta_1}{beta_2}".format(**PEPTIDES),
    "TWIN": "MKNDGITASYEKQQWHHDTGAK",
    "GAMMA": "MK{gamma_1}{gamma_2}AAHHWQEGSK".format(**PEPTIDES),
    "DELTA": "MK{delta_1}YYTGHSEQAK".format(**PEPTIDES),
}
SPECTRA = {"peptide": "peptide", "spectrum": "scan"}


class Folder:
    """A project folder. `configure` writes percell.toml; by default it reads runs/*.tsv."""

    def __init__(self, path):
        self.path = path
        self.project, self.database = path / "percell.toml", path / "percell.duckdb"
        self.warehouse = Warehouse(self.project, threads=1, wait=0)
        self.fasta(PROTEINS)
        self.configure()

    def write(self, name, text):
        file = self.path / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, encoding="utf-8")
        return file

    def fasta(self, proteins, name="proteome.fasta"):
        return self.write(name, "".join(f">{key}\n{chain}\n" for key, chain in proteins.items()))

    def table(self, name, header, rows):
        lines = [header.split(), *rows]
        return self.write(name, "".join("\t".join(map(str, line)) + "\n" for line in lines))

    def spectra(self, run, **counts):
        """A run with this many spectra of each of PEPTIDES, or of a sequence."""
        peptides = [PEPTIDES.get(key, key) for key, n in counts.items() for _ in range(n)]
        return self.table(f"runs/{run}.tsv", "scan peptide", enumerate(peptides, 1))

    def configure(self, **tables):
        tables = {
            "quiet_seconds": 0,
            "proteome": [{"path": "proteome.fasta"}],
            "identifications": [{"path": "runs/*.tsv", "columns": SPECTRA}],
        } | tables
        self.write("percell.toml", "".join(f"{k} = {_toml(v)}\n" for k, v in tables.items()))

    def run(self):
        outcome = self.warehouse.run()
        assert not outcome.errors
        assert not outcome.failed_tests
        return outcome

    def rows(self, query):
        with duckdb.connect(self.database, read_only=True) as connection:
            return connection.execute(query).fetchall()

    def counts(self, column="spectral_count"):
        return dict(self.rows(f"select protein_id, {column} from marts.protein_abundance"))

    def ledger(self, like="runs/%"):
        return dict(
            self.rows(
                f"select outcome, sum(n_rows) from marts.ingest_ledger where source like '{like}'"
                " group by all"
            )
        )


def percell(*arguments, cwd, **options):
    """Run the command in a process of its own."""
    command = [sys.executable, "-m", "percell", *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True, **options)


def read_marts(database):
    """The sorted rows of every mart, by name."""
    with duckdb.connect(database, read_only=True) as connection:
        names = connection.execute(
            "select table_name from information_schema.tables where table_schema = 'marts'"
        ).fetchall()
        return {
            name: sorted(connection.execute(f"from marts.{name}").fetchall(), key=_exact_cells)
            for (name,) in names
        }


def assert_same_marts(ours, theirs, *, but=(), rel=1e-9):
    assert ours.keys() == theirs.keys()
    for name in ours.keys() - set(but):
        assert len(ours[name]) == len(theirs[name]), name
        for our_row, their_row in zip(ours[name], theirs[name], strict=True):
            close = [pytest.approx(c, rel, 1e-9) if isinstance(c, float) else c for c in their_row]
            assert list(our_row) == close, name


def _exact_cells(row):
    floats = [round(cell, 6) for cell in row if isinstance(cell, float)]
    return [repr(cell) for cell in row if not isinstance(cell, float)], floats


def _toml(value):
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{toml_value(k)} = {_toml(v)}" for k, v in value.items()) + "}"
    return toml_value(value)
