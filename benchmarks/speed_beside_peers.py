"""percell beside the programs that do part of its job."""

import sys
from collections.abc import Iterator
from functools import partial

import speed_inputs as inputs
from timing import PEERS, Bench, Row, Timing, agree, ask, faster, percell, reset, timed

_BARE = """
import duckdb, sys
with duckdb.connect(sys.argv[1]) as connection:
    select = "select Sequence, Z, DTA_filename from read_csv(?)"
    connection.execute(f"create table spectra as {select}", [sys.argv[2]])
    print(connection.execute("select count(*) from spectra").fetchone()[0])
"""


def digest(bench: Bench, name: str, fasta: str) -> Iterator[Row]:
    script, forest, scores = PEERS / "script_o_i.py", bench.work / "forest", bench.work / "o_i.csv"
    python = bench.peers / "python"
    timed([python, script, "train", bench.data / "detectability/vogel2008_orbitrap.csv", forest])
    project = bench.project(name, f'[[proteome]]\npath = "DATA/{fasta}"\n')
    ours, theirs = bench.in_turn(
        lambda: timed(percell("run", reset(project))),
        lambda: timed([python, script, "score", bench.data / fasta, forest, scores]),
    )
    same, correlation = ask(
        project,
        "select avg((theoretical_peptides = n)::int), corr(expected_peptides, o_i)"
        f" from marts.protein_detectability join '{scores}' using (protein_id)",
    )
    agree(same > 0.99 and correlation > 0.9, f"{same:.1%} of digests, O_i at r = {correlation:.2f}")
    work = f"{name.title()} FASTA to stored digest and O_i"
    yield work, str(ours), f"a script: {theirs}", faster(ours, theirs)


def top3(bench: Bench) -> Iterator[Row]:
    table, proteome = (
        inputs.peptide_table(bench),
        '[[proteome]]\npath = "DATA/ups2/proteome.fasta.gz"\n',
    )
    loaded = bench.project("loaded", proteome)
    timed(percell("run", loaded))
    fasta = bench.work / "ups2.fasta"
    inputs.unpack(bench.data / "ups2/proteome.fasta.gz", fasta)
    project = bench.project(
        "top3",
        f'{proteome}[[identifications]]\npath = "{table.name}"\n'
        'columns = { peptide = "PeptideCanonical", run = "SampleID", intensity = "NormIntensity" }',
    )
    query = "select sample_id, protein_id, top3, ibaq from protein_abundance"
    mokume = [bench.peers / "mokume", "peptides2protein", "-p", table, "-f", fasta, "--method"]
    bare = bench.work / "bare.toml"
    ours, theirs, least = bench.in_turn(
        lambda: timed(
            percell("run", reset(project, loaded.with_suffix(".duckdb"))),
            percell("query", query, "--project", project),
        ),
        lambda: timed(*([*mokume, m, "-o", bench.work / f"{m}.tsv"] for m in ("top3", "ibaq"))),
        lambda: timed([sys.executable, PEERS / "bare_top3.py", table, reset(bare).with_suffix("")]),
    )
    [same] = ask(
        project,
        "select avg(coalesce(abs(top3 / Top3Intensity - 1) < 1e-9, false)::int)"
        f" from '{bench.work}/top3.tsv' left join marts.protein_abundance"
        " on SampleID = sample_id and ProteinName = protein_id"
        # mokume takes the table's word that no peptide is shared; we find some that are.
        " where n_peptides is not distinct from n_unique_peptides",
    )
    agree(same > 0.99, f"Top3 is equal for {same:.1%} of proteins")
    work = "3 million peptide rows to Top3 and iBAQ"
    yield work, str(ours), f"mokume: {theirs}", faster(ours, theirs)
    yield "The same", "", f"bare DuckDB: {least}", f"{faster(least, theirs)} than mokume"


def table(bench: Bench) -> Iterator[Row]:
    file, bare = inputs.large_table(bench), bench.work / "bare.toml"
    project = bench.project(
        "table", f'{inputs.SPIKES}[[identifications]]\npath = "{file.name}"\n{inputs.COLUMNS}'
    )
    ours, theirs = bench.in_turn(
        lambda: timed(percell("ingest", reset(project))),
        lambda: timed([sys.executable, "-c", _BARE, reset(bare).with_suffix(".duckdb"), file]),
    )
    [n_rows] = ask(project, "select count(*) from raw.identifications")
    agree(n_rows == int(theirs.output.split()[-1]), f"{n_rows} rows and {theirs.output}")
    result = f"{ours.seconds / theirs.seconds:.1f} times its time"
    work = f"Ingest of a {file.stat().st_size / 1e9:.1f} GB table of spectra"
    yield work, str(ours), f"bare `read_csv`: {theirs}", result


def xml(bench: Bench, name: str, original: str) -> Iterator[Row]:
    def ingest(megabytes: int) -> Timing:
        file = inputs.replicated(bench, original, megabytes)
        project = bench.project(name, f'{inputs.SPIKES}[[identifications]]\npath = "{file.name}"')
        return timed(percell("ingest", project))

    larger = ingest(800)
    reader = [
        bench.peers / "python",
        PEERS / "count_hits.py",
        inputs.replicated(bench, original, 200),
    ]
    ours, theirs = bench.in_turn(lambda: ingest(200), lambda: timed(reader))
    [n_hits] = ask(bench.work / f"{name}.toml", "select count(*) from raw.identifications")
    agree(n_hits == int(theirs.output), f"{n_hits} hits and {theirs.output}")
    result = f"{faster(ours, theirs)}; {larger.megabytes:,.0f} MB for a file of 800 MB"
    yield (f"{name} of 200 MB", str(ours), f"pyteomics: {theirs}", result)


def many_files(bench: Bench, name: str, original: str) -> Iterator[Row]:
    files = inputs.copies(bench, inputs.replicated(bench, original, 25), name, 16)
    project = bench.project(name, f'{inputs.SPIKES}[[identifications]]\npath = "{files}"')
    hits = "select count(*), sum(hash(peptide, spectrum, score)) from raw.identifications"
    found = set()

    def ingest(*limits: str) -> Timing:
        timing = timed(percell("ingest", reset(project), *limits))
        found.add(ask(project, hits))
        return timing

    ours, alone = bench.in_turn(ingest, lambda: ingest("--threads", "1"))
    agree(len(found) == 1, f"hits and their hashes: {found}")
    work = f"Ingest of 16 {name} files of 25 MB"
    yield work, str(ours), f"`--threads 1`: {alone}", faster(ours, alone)


CASES = {
    "yeast": partial(digest, name="yeast", fasta="yeast/sgd.fasta.gz"),
    "human": partial(digest, name="human", fasta="human/target_decoy.fasta.gz"),
    "top3": top3,
    "table": table,
    "pepxml": partial(xml, name="pepXML", original=inputs.PEPXML),
    "mzidentml": partial(xml, name="mzIdentML", original=inputs.MZIDENTML),
    "pepxmls": partial(many_files, name="pepXML", original=inputs.PEPXML),
    "mzidentmls": partial(many_files, name="mzIdentML", original=inputs.MZIDENTML),
}
