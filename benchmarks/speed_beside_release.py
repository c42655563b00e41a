"""percell beside its first release, and beside a Python that only starts."""

import sys
from collections.abc import Iterator
from pathlib import Path

from timing import Bench, Row, Timing, agree, ask, faster, percell, reset, timed

RELEASE = "8b8545b"

_IPRG = """
[settings]
total_molecules = 5e7
[[proteome]]
path = "DATA/yeast/sgd.fasta.gz"
[[proteome]]
path = "DATA/iprg2015/spikes.fasta"
[[identifications]]
path = "DATA/iprg2015/runs/*.txt.gz"
columns = { peptide = "Sequence", charge = "Z", spectrum = "DTA_filename" }
[[samples]]
path = "DATA/iprg2015/samples.tsv"
[[mrna]]
path = "DATA/yeast/mrna/holstege1998.txt"
columns = { protein = "orf", value = "expr" }
unit = "per_cell"
[[references]]
path = "DATA/yeast/protein/newman2006.txt"
columns = { protein = "orf", value = "avg.yepd.abund" }
unit = "relative"
""" + "".join(
    f'[[comparisons]]\na = "mix{a}"\nb = "mix{b}"\n' for a in (1, 2, 3) for b in range(a + 1, 5)
)


def _beside_release(bench: Bench, name: str, text: str, query: str) -> tuple[Timing, Timing]:
    """First runs of one project, by today's percell and by the release. `query` must agree."""
    wanted = bench.work / "release.txt"
    wanted.write_text(f"git+{Path(__file__).resolve().parents[1].as_uri()}@{RELEASE}")
    released = bench.environment("release", wanted) / "percell"
    new, old = bench.project(name, text), bench.project(f"{name}_released", text)
    ours, theirs = bench.in_turn(
        lambda: timed(percell("run", reset(new))), lambda: timed([released, "run", reset(old)])
    )
    agree(ask(new, query) == ask(old, query), f"{ask(new, query)} and {ask(old, query)}")
    return ours, theirs


def iprg(bench: Bench) -> Iterator[Row]:
    spectra = "select round(sum(spectral_count)) from marts.protein_abundance"
    ours, theirs = _beside_release(bench, "iprg", _IPRG, spectra)
    yield "First run of iPRG 2015", str(ours), f"the release: {theirs}", faster(ours, theirs)


def size(bench: Bench) -> Iterator[Row]:
    human = '[[proteome]]\npath = "DATA/human/target_decoy.fasta.gz"\n'
    o_i = "select round(sum(expected_peptides), -1) from marts.protein_detectability"
    ours, theirs = _beside_release(bench, "size", human, o_i)
    new, old = (
        (bench.work / f"{n}.duckdb").stat().st_size / 2**20 for n in ("size", "size_released")
    )
    yield (
        "Human FASTA to stored digest and O_i",
        f"{ours}; a file of {new:.0f} MB",
        f"the release: {theirs}; {old:.0f} MB",
        f"{faster(ours, theirs)}, at {new / old:.0%} of the size",
    )


def tiny(bench: Bench) -> Iterator[Row]:
    peptides = [f"AGDLSEFV{residue}K" for residue in "ADEFGHNQST"]
    (bench.work / "tiny.fasta").write_text(
        f">ONE\nMK{''.join(peptides[:5])}\n>TWO\nMK{''.join(peptides[5:])}\n"
    )
    rows = "".join(f"{scan}\t{peptide}\n" for scan, peptide in enumerate(peptides))
    (bench.work / "tiny.tsv").write_text(f"scan\tpeptide\n{rows}")
    project = bench.project(
        "tiny",
        '[[proteome]]\npath = "tiny.fasta"\n[[identifications]]\npath = "tiny.tsv"\n'
        'columns = { peptide = "peptide", spectrum = "scan" }',
    )
    ours, least = bench.in_turn(
        lambda: timed(percell("run", reset(project))),
        lambda: timed([sys.executable, "-c", "import duckdb, pyarrow"]),
    )
    [n_spectra] = ask(project, "select sum(spectral_count) from marts.protein_abundance")
    agree(n_spectra == len(peptides), f"{n_spectra} spectra")
    beside = f"importing duckdb and pyarrow: {least}"
    yield "A project of ten rows", str(ours), beside, faster(ours, least)


CASES = {"iprg": iprg, "size": size, "tiny": tiny}
