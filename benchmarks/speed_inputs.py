"""Large inputs for timing, resampled or replicated from real files. They measure no accuracy."""

import gzip
import re
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
from timing import Bench

SPECTRA_PER_RUN = 50_000
PEPXML = "pepxml/comet-galaxyp__201208-378803-cm.pep.xml"
MZIDENTML = "mzidentml/msgfplus-pyprotista__BSA1_msgfplus_2021_03_22.mzid"
# `ingest` reads identifications without it, but a project needs a proteome.
SPIKES = '[[proteome]]\npath = "DATA/iprg2015/spikes.fasta"\n'
COLUMNS = 'columns = { peptide = "Sequence", charge = "Z", spectrum = "DTA_filename" }'


def _pool(bench: Bench) -> duckdb.DuckDBPyConnection:
    """A connection whose table `pool` holds the rows of the iPRG runs, numbered from 0."""
    connection = duckdb.connect()
    connection.execute(
        "create table pool as select row_number() over () - 1 as i, * from read_csv(?,"
        " delim = '\t', quote = '', all_varchar = true, null_padding = true, header = true)"
        " where Sequence is not null",
        [str(bench.data / "iprg2015/runs/*.txt.gz")],
    )
    connection.execute("set variable pool_size = (select count(*) from pool)")
    return connection


def _drawn(n_rows: int, seed: int) -> str:
    chosen = f"hash(n + {seed * n_rows}) % getvariable('pool_size')"
    return f"(select n, ({chosen})::bigint as i from range({n_rows}) as t(n)) join pool using (i)"


def runs(bench: Bench, n_runs: int) -> list[Path]:
    """Runs of 50,000 spectra drawn from the iPRG runs."""
    files = [bench.work / "runs" / f"experiment_run_{i:04}.tsv" for i in range(n_runs)]
    if missing := [(seed, file) for seed, file in enumerate(files) if not file.exists()]:
        files[0].parent.mkdir(exist_ok=True)
        connection = _pool(bench)
        for seed, file in missing:
            connection.sql(
                f"select Sequence, Z, 'scan.' || n as DTA_filename"
                f" from {_drawn(SPECTRA_PER_RUN, seed)} order by n"
            ).write_csv(str(file), sep="\t")
    return files


def large_table(bench: Bench) -> Path:
    """1 GB of iPRG rows, with all their fifteen columns."""
    file = bench.work / "spectra.tsv"
    if not file.exists():
        _pool(bench).sql(
            "select pool.* exclude (i) replace (DTA_filename || '.' || n as DTA_filename)"
            f" from {_drawn(6_000_000, 0)}"
        ).write_csv(str(file), sep="\t")
    return file


def peptide_table(bench: Bench) -> Path:
    """3 million rows in mokume's layout: the unshared UPS2 peptides, in samples with noise."""
    file = bench.work / "peptides.csv"
    if not file.exists():
        duckdb.sql(
            """
            select
                split_part(Proteins, '|', 2) as ProteinName, Sequence as PeptideCanonical,
                'sample_' || n as SampleID, 1 as BioReplicate, 'all' as Condition,
                round(Intensity::double * exp(hash(Sequence, n) % 1000 / 1000)) as NormIntensity
            from read_csv(?, delim = '\t', quote = '', all_varchar = true)
            cross join range(1000) as samples(n)
            where Intensity::double > 0 and Proteins like 'sp|%' and Proteins not like '%;%'
            order by n, Sequence limit 3000000
            """,
            params=[str(bench.data / "ups2/peptides.txt.gz")],
        ).write_csv(str(file))
    return file


def replicated(bench: Bench, original: str, megabytes: int) -> Path:
    """An XML file with its spectra, peptides and evidence repeated under new names."""
    source = bench.data / "formats" / original
    file = bench.work / f"{megabytes}{''.join(source.suffixes[-2:])}"
    if not file.exists():
        text = source.read_text()
        copies = megabytes * 2**20 // len(text) + 1
        for tag in ("spectrum_query", "Peptide", "PeptideEvidence", "SpectrumIdentificationResult"):
            if found := re.search(rf"<{tag} .*(</{tag}>|<{tag} [^>]*/>)", text, re.S):
                parts = (_renamed(found[0], copy) for copy in range(copies))
                text = text[: found.start()] + "".join(parts) + text[found.end() :]
        file.write_text(text)
    return file


def _renamed(elements: str, copy: int) -> str:
    elements = re.sub(
        r'\b(id|peptide_ref|peptideEvidence_ref|spectrumID)="', rf'\1="c{copy}_', elements
    )
    return re.sub(r'\b(start_scan|end_scan)="', rf'\1="{copy + 1}00000', elements)


def copies(bench: Bench, file: Path, name: str, n_copies: int) -> str:
    """The glob of so many links to a file, in a folder of this name."""
    (bench.work / name).mkdir(exist_ok=True)
    for i in range(n_copies):
        if not (link := bench.work / name / f"run_{i:02}_{file.name}").exists():
            link.symlink_to(file)
    return f"{name}/run_*"


def hundred_samples(bench: Bench) -> Path:
    """A folder with IonStar's 20 runs five times over, each value with 10% noise of its own.

    peptides.tsv is for percell, with samples.tsv, and ions.tsv is the same table for directLFQ.
    """
    folder = bench.work / "ionstar"
    if not (folder / "samples.tsv").exists():
        folder.mkdir(exist_ok=True)
        table = pd.read_table(bench.data / "mixtures/ionstar/peptides.txt.gz", low_memory=False)
        runs = table.filter(like="Intensity ").rename(columns=lambda name: name.split()[1])
        values = pd.concat([runs.add_suffix(f"_{copy}") for copy in range(5)], axis=1)
        values = (values * np.random.default_rng(0).lognormal(0, 0.1, values.shape)).astype(int)
        named = table[["Sequence", "Proteins", "Reverse"]]
        ours = pd.concat([named, values.add_prefix("Intensity ")], axis=1)
        ours.to_csv(folder / "peptides.tsv", sep="\t", index=False)
        ions = pd.concat([named.set_axis(["ion", "protein", "decoy"], axis=1), values], axis=1)
        ions = ions[ions.pop("decoy").isna() & ions["protein"].notna()]
        ions.set_index(["protein", "ion"]).to_csv(folder / "ions.tsv", sep="\t")
        sheet = "".join(f"{run}\t{run}\t{run[0]}\n" for run in values)
        (folder / "samples.tsv").write_text(f"run\tsample\tcondition\n{sheet}")
    return folder


def unpack(packed: Path, file: Path) -> None:
    file.write_bytes(gzip.decompress(packed.read_bytes()))
