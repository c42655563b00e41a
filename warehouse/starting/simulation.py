"""A simulated experiment of yeast's size, written as ordinary input files.

Nothing here is measured, and no claim of accuracy rests on it.
"""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from pyarrow import compute, csv

from percell.config.project import FILE_NAME
from percell.errors import PercellError
from percell.ingest.base import buffers
from percell.ingest.base.residues import AMINO_ACIDS
from percell.ingest.proteome.digest import digest
from percell.ingest.proteome.enzymes import DigestRule
from percell.job import explaining, log

Floats = NDArray[np.float64]

N_PROTEINS, N_IONS, N_SPECTRA = 6000, 15_000, 20_000
N_CHANGED_BY_MEDIUM, N_CHANGED_BY_STRAIN = 300, 100
N_BUFFERED, N_READS = 50, 2e7
# Each medium has each strain once in each batch.
CULTURES = [(strain, batch) for batch in ("day_1", "day_2") for strain in ("wild_type", "mutant")]
TOTAL_MOLECULES = 5e7
_CHARGES, _CHARGE_SHARES = np.array([2, 3]), np.array([0.85, 0.15])
# Roughly the percentages in yeast, in the order of AMINO_ACIDS.
_COMPOSITION = np.array(
    [5.5, 1.3, 5.8, 6.5, 4.5, 5, 2.2, 6.6, 7.3, 9.5, 2.1, 6.1, 4.4, 3.9, 4.4, 9, 5.9, 5.6, 1, 3.4]
)
_MARK = "# A simulated experiment, from `percell demo`. Nothing in it was measured.\n"
_PROJECT = f"""{_MARK}
database = "simulated.duckdb"

[settings]
total_molecules = {TOTAL_MOLECULES:g}

[[proteome]]
path = "proteome.fasta"

[[identifications]]
path = "runs/*.tsv"

[identifications.columns]
peptide = "peptide"
charge = "charge"
spectral_count = "spectra"
q_value = "q_value"
intensity = "intensity"

[[samples]]
path = "samples.tsv"

[[mrna]]
name = "simulated_mrna"
path = "levels.tsv"
columns = {{ protein = "protein", value = "mrna" }}
unit = "per_cell"
sample = "rich"

# RNA-seq of the same cultures: its columns are named for the samples.
[[mrna]]
path = "reads.tsv"
unit = "read_counts"

[[references]]
name = "simulated_blots"
path = "levels.tsv"
columns = {{ protein = "protein", value = "blot" }}
unit = "per_cell"

# The sample sheet's `batch` is allowed for without being named.
[[comparisons]]
name = "minimal_vs_rich"
a = "minimal"
b = "rich"
adjust_for = ["strain"]

[[comparisons]]
name = "mutant_vs_wild_type"
by = "strain"
a = "mutant"
b = "wild_type"
adjust_for = ["condition"]
"""


@dataclass(frozen=True)
class _Peptides:
    sequences: pa.ChunkedArray
    protein: NDArray[np.int64]
    response: Floats  # signal per molecule, on any one scale


def demo(folder: str | PathLike[str] = "percell-demo") -> Path:
    """Write the simulated files and their project file, and return the latter's path."""
    folder, project = Path(folder), Path(folder) / FILE_NAME
    with explaining(folder):
        is_ours = project.is_file() and project.read_bytes().startswith(_MARK.rstrip().encode())
        if folder.exists() and any(folder.iterdir()) and not is_ours:
            raise PercellError(f"{folder}: this folder holds other files; name a new one")
        (folder / "runs").mkdir(parents=True, exist_ok=True)
        if is_ours and project.read_text(encoding="utf-8", errors="replace") != _PROJECT:
            kept = project.replace(project.with_name(f"{FILE_NAME}.old"))
            log.warning("%s was not the demo's own, and is kept as %s", project, kept.name)
        project.write_text(_PROJECT, encoding="utf-8")
        _simulate(folder, np.random.default_rng(2007))
    return project


def _simulate(folder: Path, random: np.random.Generator) -> None:
    names = [f"SIM{number:04}" for number in range(N_PROTEINS)]
    sequences = _proteome(random)
    entries = (
        f">{name} simulated protein OS=Simulated yeast GN=Sim{number}\n{sequence}\n"
        for number, (name, sequence) in enumerate(zip(names, sequences, strict=True))
    )
    (folder / "proteome.fasta").write_text("".join(entries), encoding="ascii")
    peptides = _peptides(names, sequences, random)

    mrna = random.lognormal(0, 1.4, N_PROTEINS)
    rich = mrna * random.lognormal(0, 0.9, N_PROTEINS)
    rich *= TOTAL_MOLECULES / rich.sum()
    media = {"rich": rich, "minimal": rich * _changes(N_CHANGED_BY_MEDIUM, random)}
    strains = {"wild_type": np.ones(N_PROTEINS), "mutant": _changes(N_CHANGED_BY_STRAIN, random)}
    blot = rich * random.lognormal(0, 0.6, N_PROTEINS)
    _write(folder / "levels.tsv", protein=names, mrna=mrna.round(3), blot=blot.round())
    _measure(folder, peptides, media, strains, random)
    in_minimal, classes = _regulated(media["minimal"] / rich, random)
    per_length = mrna * [len(sequence) for sequence in sequences]
    transcripts = {"rich": per_length, "minimal": per_length * in_minimal}
    _write(folder / "reads.tsv", gene=names, **_reads(transcripts, strains, random))
    _write(
        folder / "true_changes.tsv",
        protein_id=names,
        minimal_vs_rich=np.log2(media["minimal"] / rich).round(3),
        mutant_vs_wild_type=np.log2(strains["mutant"]).round(3),
        regulation_in_minimal=classes,
    )


def _regulated(protein: Floats, random: np.random.Generator) -> tuple[Floats, list[str]]:
    """The fold change of each gene's mRNA, given that of its protein, and its class."""
    kinds = {"follows_mrna": 0.8, "protein_only": 0.13, "opposite": 0.07}
    classes = np.where(
        protein == 1, "unchanged", random.choice([*kinds], N_PROTEINS, p=[*kinds.values()])
    )
    classes[random.choice(np.flatnonzero(protein == 1), N_BUFFERED, replace=False)] = "buffered"
    mrna = {
        "follows_mrna": protein * random.lognormal(0, 0.1, N_PROTEINS),
        "opposite": protein**-0.7,
        "buffered": random.choice([0.2, 0.3, 3, 5], N_PROTEINS),
    }
    return np.select([classes == name for name in mrna], [*mrna.values()], 1), classes.tolist()


def _reads(
    media: dict[str, Floats], strains: dict[str, Floats], random: np.random.Generator
) -> dict[str, Any]:
    """A library for each culture. What the strain does to a protein, it does through the mRNA."""
    libraries = {}
    for medium, transcripts in media.items():
        for number, (strain, _) in enumerate(CULTURES, 1):
            levels = transcripts * strains[strain] * random.lognormal(0, 0.12, N_PROTEINS)
            depth = N_READS * random.lognormal(0, 0.2)
            libraries[f"{medium}_{number}"] = random.poisson(depth * levels / levels.sum())
    return libraries


def _changes(n_changed: int, random: np.random.Generator) -> Floats:
    factors = np.ones(N_PROTEINS)
    changed = random.choice(N_PROTEINS, n_changed, replace=False)
    factors[changed] = random.choice([0.2, 0.5, 2, 5], n_changed)
    return factors


def _measure(
    folder: Path,
    peptides: _Peptides,
    media: dict[str, Floats],
    strains: dict[str, Floats],
    random: np.random.Generator,
) -> None:
    """A run for each culture, and their sample sheet. A batch favours proteins and peptides."""
    responses = {
        batch: peptides.response
        * random.lognormal(0, 0.2, N_PROTEINS)[peptides.protein]
        * random.lognormal(0, 0.2, len(peptides.protein))
        for batch in dict.fromkeys(batch for _, batch in CULTURES)
    }
    sheet = []
    for medium, molecules in media.items():
        for number, (strain, batch) in enumerate(CULTURES, 1):
            run = f"{medium}_{number}"
            culture = molecules * strains[strain] * random.lognormal(0, 0.1, N_PROTEINS)
            signal = culture[peptides.protein] * responses[batch]
            _write(folder / "runs" / f"{run}.tsv", **_ions(peptides, signal, random))
            sheet.append((run, run, medium, strain, batch))
    header = ("run", "sample", "condition", "strain", "batch")
    _write(folder / "samples.tsv", **dict(zip(header, zip(*sheet, strict=True), strict=True)))


def _proteome(random: np.random.Generator) -> list[str]:
    lengths = random.lognormal(5.95, 0.65, N_PROTEINS).astype(int).clip(40, 4000)
    letters = np.frombuffer(AMINO_ACIDS.encode(), np.uint8)
    residues = random.choice(letters, lengths.sum(), p=_COMPOSITION / _COMPOSITION.sum())
    return ["M" + chain.tobytes().decode() for chain in np.split(residues, lengths.cumsum()[:-1])]


def _peptides(names: list[str], sequences: list[str], random: np.random.Generator) -> _Peptides:
    """Fully cleaved peptides of middling length and hydrophobicity fly best, and some never do."""
    table = pa.Table.from_batches(digest(pa.array(names), pa.array(sequences), DigestRule()))
    table = table.sort_by([(name, "ascending") for name in ("accession", "start", "length")])
    protein = np.searchsorted(names, table["accession"].to_numpy().astype(str))
    start, missed = table["start"].to_numpy() - 1, table["missed_cleavages"].to_numpy()
    length = table["length"].to_numpy().astype(np.int64)
    residues, bounds = buffers.unpack(pa.array(sequences))
    peptides = buffers.strings(residues[buffers.ranges(bounds[protein] + start, length)], length)
    hydrophobic = compute.count_substring_regex(peptides, "[FILMVW]").to_numpy() / length
    fitness = -(np.log(length / 13) ** 2) / 0.2 - (hydrophobic - 0.3) ** 2 / 0.06 - 2.5 * missed
    fitness += random.normal(0, 1, len(table))
    return _Peptides(peptides, protein, np.exp(fitness) * (fitness > -2.5))


def _ions(peptides: _Peptides, signal: Floats, random: np.random.Generator) -> dict[str, Any]:
    """The ions seen in a run. Weak ones are noisy, go missing, and may get no spectrum."""
    flying = np.flatnonzero(signal)
    share = np.outer(signal[flying], _CHARGE_SHARES).ravel() / signal.sum()
    measured = share * random.lognormal(0, 0.1 + 0.15 / np.sqrt(1 + N_SPECTRA * share))
    seen = np.sort(np.argsort(measured * random.lognormal(0, 0.2, len(share)))[-N_IONS:])
    peptide, charge = np.divmod(seen, len(_CHARGES))
    loading = 1e10 * random.lognormal(0, 0.25)
    return {
        "peptide": peptides.sequences.take(flying[peptide]),
        "charge": _CHARGES[charge],
        "spectra": random.poisson(N_SPECTRA * share[seen]),
        "intensity": np.rint(loading * measured[seen]),
        "q_value": (0.02 * random.random(N_IONS) ** 30).round(6),
    }


def _write(path: Path, **columns: Any) -> None:
    options = csv.WriteOptions(delimiter="\t", quoting_style="none")
    csv.write_csv(pa.table(columns), str(path), options)
