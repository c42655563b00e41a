"""percell beside itself: start-up, scheduled runs, and a thousand samples."""

import shutil
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import duckdb
import speed_inputs as inputs
from timing import Bench, Row, Timing, agree, ask, percell, reset, timed

_QUERIES = {
    "one sample": "from marts.protein_abundance where sample_id = 'experiment_run_0500'",
    "one protein": "from marts.protein_abundance where protein_id = 'YGR192C'",
}


def _project(bench: Bench, name: str, n_runs: int) -> Path:
    """A project that publishes, over a folder that holds links to this many runs."""
    folder = bench.work / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for run in inputs.runs(bench, n_runs):
        (folder / run.name).symlink_to(run)
    return bench.project(
        name,
        f'publish = "{name}_published.duckdb"\n'
        '[[proteome]]\npath = "DATA/yeast/sgd.fasta.gz"\n'
        '[[proteome]]\npath = "DATA/iprg2015/spikes.fasta"\n'
        f'[[identifications]]\npath = "{name}/*.tsv"\n{inputs.COLUMNS}',
    )


def _build(project: Path) -> Timing:
    return timed(percell("run", reset(project), "--memory-limit", "2GB"))


def start_up(bench: Bench) -> Iterator[Row]:
    [ours] = bench.in_turn(lambda: timed(percell("--help")))
    yield "`percell --help`", str(ours), "", ""


def _sheet(bench: Bench, name: str, n_joining: int) -> str:
    """A comparison in a study of the first runs. Each later run is a study of its own."""
    rows = [
        f"{run.stem}\t{run.stem}\t{'ab'[i % 2]}\t{'main' if i < n_joining else run.stem}\n"
        for i, run in enumerate(sorted((bench.work / name).glob("*.tsv")))
    ]
    (bench.work / f"{name}.tsv").write_text("".join(["run\tsample\tcondition\tstudy\n", *rows]))
    return f'[[samples]]\npath = "{name}.tsv"\n[[comparisons]]\na = "a"\nb = "b"\nstudy = "main"\n'


def schedule(bench: Bench) -> Iterator[Row]:
    project, n_joining = _project(bench, "hundred", 100), 100 + bench.repeats
    more = inputs.runs(bench, n_joining + bench.repeats)[100:]
    project.write_text(f"{project.read_text()}\n{_sheet(bench, 'hundred', n_joining)}")
    full = _build(project)

    def add_one() -> Timing:
        run = more.pop(0)
        (bench.work / "hundred" / run.name).symlink_to(run)
        _sheet(bench, "hundred", n_joining)
        return timed(percell("run", project))

    idle, joined = bench.in_turn(lambda: timed(percell("run", project)), add_one)
    [apart] = bench.in_turn(add_one)
    found = ask(project, "select count(*), count(distinct study) from marts.sample_quality")
    agree(found == (n_joining + bench.repeats, 1 + bench.repeats), f"{found} samples and studies")
    yield "A run with nothing new, on 100 runs", str(idle), "", ""
    for where, added in (
        ("in one study with a comparison", joined),
        ("in a study of its own", apart),
    ):
        share = f"{added.seconds / full.seconds:.0%} of its time"
        yield f"Adding one run to 100, {where}", str(added), f"the full build: {full}", share


def scale(bench: Bench) -> Iterator[Row]:
    hundred = _build(_project(bench, "hundred", 100))
    thousand = _build(project := _project(bench, "thousand", 1000))
    [n_rows] = ask(project, "select sum(n_rows) from marts.ingest_ledger where source like '%.tsv'")
    agree(n_rows == 1000 * inputs.SPECTRA_PER_RUN, f"{n_rows} rows in the ledger")
    ratio = f"{thousand.seconds / hundred.seconds:.1f} times its time"
    work = "1,000 runs, 50 million spectra, `--memory-limit 2GB`"
    yield work, str(thousand), f"100 runs: {hundred}", ratio
    yield (
        "A run with nothing new, on 1,000 runs",
        str(timed(percell("run", project))),
        "",
        "",
    )
    for name, query in _QUERIES.items():
        seconds = [_first_query(bench.work / "thousand_published.duckdb", query) for _ in range(9)]
        work = f"A query for {name}, on 1,000 published samples"
        yield work, f"{1000 * median(seconds):.0f} ms", "", ""


def _first_query(database: Path, query: str) -> float:
    """The seconds that a new connection takes to fetch a query's rows."""
    with duckdb.connect(database, read_only=True) as connection:
        started = time.perf_counter()
        agree(bool(connection.execute(query).fetchall()), f"no rows for {query}")
        return time.perf_counter() - started


CASES = {"help": start_up, "schedule": schedule, "scale": scale}
