"""Studies: a real one beside directLFQ, and a simulated thousand samples beside a hundred."""

import gzip
import re
import shutil
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path

import duckdb
import numpy as np
import pyarrow as pa
import speed_inputs as inputs
from pyarrow import csv
from timing import PEERS, Bench, Row, Timing, agree, ask, faster, percell, reset, timed

N_IONS, IONS_PER_PROTEIN, SAMPLES_PER_BATCH = 30_000, 10, 50
N_CHANGED = N_IONS // IONS_PER_PROTEIN // 10  # the first proteins, which are doubled
MEMORY_LIMIT = "3GB"
TMTPRO = ["126", *(f"{mass}{atom}" for mass in range(127, 134) for atom in "NC"), "134N"]

_PROJECT = """
[[proteome]]
path = "DATA/yeast/sgd.fasta.gz"

[[identifications]]
path = "NAME/run_*.tsv"
columns = { peptide = "peptide", charge = "charge", intensity = "intensity" }

[[samples]]
path = "NAME/samples.tsv"

[[comparisons]]
a = "treated"
b = "control"
"""
_PAIRS = """
[[identifications]]
path = "pairs.csv"
columns = { protein = "protein", intensity = "s*" }

[[samples]]
path = "pairs_sheet.csv"

[[comparisons]]
a = "a"
b = "b"
adjust_for = ["patient"]
"""
_PROTEOMES = """
[[proteome]]
path = "DATA/human/target_decoy.fasta.gz"

[[proteome]]
path = "DATA/mixtures/ecoli_k12.fasta.gz"
"""
_IONSTAR = """
[[identifications]]
path = "ionstar/peptides.tsv"
columns = { peptide = "Sequence", intensity = "Intensity *", decoy = "Reverse" }

[[samples]]
path = "ionstar/samples.tsv"

[[comparisons]]
a = "e"
b = "a"
"""


def beside_directlfq(bench: Bench) -> Iterator[Row]:
    folder, loaded = inputs.hundred_samples(bench), bench.project("proteomes", _PROTEOMES)
    timed(percell("run", loaded))
    project = bench.project("ionstar", _PROTEOMES + _IONSTAR)
    python = bench.environment("quantifiers", PEERS / "quantifiers.txt") / "python"
    changes, wide, peer = (folder / f"{name}.tsv" for name in ("changes", "wide", "directlfq"))
    ours, theirs = bench.in_turn(
        lambda: timed(
            percell("run", reset(project, loaded.with_suffix(".duckdb"))),
            percell("export", "protein_changes", changes, "--project", project),
            percell(
                "export", "protein_quantities", wide, "--wide", "quantity", "--project", project
            ),
        ),
        lambda: timed([python, PEERS / "quantify.py", "directlfq", folder / "ions.tsv", peer]),
    )
    ratio = "log2({0}.e1_0 / {0}.a1_0)".format
    [correlation] = ask(
        project,
        f"select corr({ratio('ours')}, {ratio('theirs')})"
        f" from '{wide}' as ours join '{peer}' as theirs using (protein_id)",
    )
    agree(correlation > 0.8, f"the ratios of two samples have r = {correlation:.2f}")
    work = "100 samples and 33,000 peptides to tested changes and exported quantities"
    yield work, str(ours), f"directLFQ: {theirs}", faster(ours, theirs)


def _peptides(bench: Bench) -> pa.Array:
    """Tryptic peptides of yeast, as many of each protein, a protein after another."""
    fasta = gzip.decompress((bench.data / "yeast/sgd.fasta.gz").read_bytes()).decode()
    chosen: dict[str, None] = {}
    for entry in fasta.split("\n>"):
        pieces = re.split(r"(?<=[KR])(?!P)", "".join(entry.splitlines()[1:]))[1:-1]
        fresh = [p for p in dict.fromkeys(pieces) if 8 <= len(p) <= 25 and p not in chosen]
        if len(fresh) >= IONS_PER_PROTEIN:
            chosen |= dict.fromkeys(fresh[:IONS_PER_PROTEIN])
    agree(len(chosen) >= N_IONS, f"only {len(chosen)} peptides")
    return pa.array(list(chosen)[:N_IONS])


def _simulate(folder: Path, peptides: pa.Array, n_samples: int) -> None:
    """Each batch has both conditions and its own effect on each ion. Weak ions go missing."""
    random = np.random.default_rng(n_samples)
    protein = np.arange(N_IONS) // IONS_PER_PROTEIN
    n_proteins = protein[-1] + 1
    level = random.normal(22, 2, n_proteins)[protein] + random.normal(0, 1.5, N_IONS)
    sheet = ["run\tsample\tcondition\tbatch\n"]
    for i in range(n_samples):
        batch, place = divmod(i, SAMPLES_PER_BATCH)
        if place == 0:
            in_batch = level + random.normal(0, 0.3, N_IONS)
        is_treated = i % 2
        y = in_batch + is_treated * (protein < N_CHANGED) + random.normal(0, 0.25, N_IONS)
        y += random.normal(0, 0.2, n_proteins)[protein] + random.normal(0, 0.3)
        ions = pa.table({"peptide": peptides, "charge": [2] * N_IONS, "intensity": np.rint(2**y)})
        run = f"run_{i:04}"
        csv.write_csv(
            ions.filter(y > random.normal(18.5, 0.5, N_IONS)),
            str(folder / f"{run}.tsv"),
            csv.WriteOptions(delimiter="\t", quoting_style="none"),
        )
        sheet.append(f"{run}\t{run}\t{('control', 'treated')[is_treated]}\tbatch_{batch}\n")
    (folder / "samples.tsv").write_text("".join(sheet))


def _build(bench: Bench, n_samples: int) -> Timing:
    name = f"study_{n_samples}"
    if not (bench.work / name / "samples.tsv").exists():
        shutil.rmtree(bench.work / name, ignore_errors=True)
        (bench.work / name).mkdir()
        _simulate(bench.work / name, _peptides(bench), n_samples)
    return _run(bench, name, _PROJECT, n_samples)


def _run(bench: Bench, name: str, text: str, n_samples: int) -> Timing:
    project = bench.project(name, text.replace("NAME", name))
    timing = timed(percell("run", project, "--memory-limit", MEMORY_LIMIT))
    [n_found] = ask(project, "select count(distinct sample_id) from marts.protein_quantities")
    agree(n_found == n_samples, f"{n_found} samples have quantities")
    [n_doubled] = ask(
        project,
        "select count(*) from marts.protein_changes"
        " where q_value < 0.05 and log2_fold_change > 0.5",
    )
    agree(abs(n_doubled / N_CHANGED - 1) < 0.1, f"{n_doubled} proteins doubled, not {N_CHANGED}")
    return timing


def study(bench: Bench, n_samples: int = 1000) -> Iterator[Row]:
    small, large = _build(bench, n_samples // 10), _build(bench, n_samples)
    yield (
        f"A study of {n_samples:,} samples and {N_IONS:,} ions, `--memory-limit {MEMORY_LIMIT}`",
        str(large),
        f"{n_samples // 10} samples: {small}",
        f"{large.seconds / small.seconds:.1f} times its time",
    )


def pairs(bench: Bench, n_pairs: int = 200, n_proteins: int = 5000) -> Iterator[Row]:
    """A table of proteins, with a tenth missing. The samples go to their batches at random."""
    random, names = np.random.default_rng(n_pairs), [f"s{i}" for i in range(2 * n_pairs)]
    patient, is_a = np.divmod(np.arange(2 * n_pairs), 2)
    y = random.normal(22, 2, (n_proteins, 1)) + random.normal(0, 0.3, (n_proteins, len(names)))
    y += random.normal(0, 0.5, (n_proteins, n_pairs))[:, patient]
    y[: n_proteins // 10] += is_a
    values = np.rint(2**y) * (y > random.normal(19.3, 0.7, y.shape))
    table = {"protein": [f"P{i}" for i in range(n_proteins)]} | dict(
        zip(names, values.T, strict=True)
    )
    csv.write_csv(pa.table(table), str(bench.work / "pairs.csv"))

    def build(n_batches: int) -> Timing:
        batch = random.permutation(len(names)) % n_batches
        sheet = {
            "run": names,
            "condition": np.where(is_a, "a", "b"),
            "patient": patient,
            "batch": batch,
        }
        csv.write_csv(pa.table(sheet), str(bench.work / "pairs_sheet.csv"))
        project = bench.project("pairs", _PAIRS)
        timing = timed(percell("run", project))
        [n_up] = ask(project, "select count(*) from marts.protein_changes where q_value < 1e-6")
        agree(abs(n_up / (n_proteins // 10) - 1) < 0.1, f"{n_up} proteins changed")
        return timing

    many, few = bench.in_turn(lambda: build(100), lambda: build(25))
    work = f"{n_pairs} pairs of {n_proteins:,} proteins, randomised over 100 batches"
    yield work, str(many), f"25 batches: {few}", f"{many.seconds / few.seconds:.1f} times its time"


def plexes(bench: Bench, n_plexes: int = 10) -> Iterator[Row]:
    """The same simulated values, as a file for each sample, or as one for each plex."""
    size, folder = len(TMTPRO), bench.work / "plexes"
    free = f"study_{n_plexes * size}"
    _build(bench, n_plexes * size)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    sheet = ["run\tlabel\tcondition\n"]
    for plex in range(n_plexes):
        files = [str(bench.work / free / f"run_{plex * size + i:04}.tsv") for i in range(size)]
        channels = ", ".join(
            f'sum(intensity) filter (file_index = {i}) as "{label}"'
            for i, label in enumerate(TMTPRO)
        )
        duckdb.execute(
            f"select peptide, charge, sum(intensity) as precursor, {channels} from read_csv(?)"
            " group by all",
            [files],
        ).df().to_csv(folder / f"run_{plex}.tsv", sep="\t", index=False)
        conditions = zip(TMTPRO, cycle(("control", "treated")))
        sheet += [f"run_{plex}\t{label}\t{condition}\n" for label, condition in conditions]
    (folder / "samples.tsv").write_text("".join(sheet))
    text = _PROJECT.replace('"intensity" }', '"precursor", channels = "1*" }')
    ours, theirs = bench.in_turn(
        lambda: _run(bench, "plexes", text, n_plexes * size),
        lambda: _build(bench, n_plexes * size),
    )
    yield (
        f"{n_plexes} plexes of {size} channels and {N_IONS:,} ions",
        str(ours),
        f"the same values as {n_plexes * size} label-free samples: {theirs}",
        f"{ours.seconds / theirs.seconds:.1f} times its time",
    )


CASES = {"directlfq": beside_directlfq, "study": study, "pairs": pairs, "plexes": plexes}
