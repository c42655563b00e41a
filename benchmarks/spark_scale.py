"""What a million more spectra cost on DuckDB and on Spark, in bytes and in CPU seconds.

.venv-spark/bin/python benchmarks/spark_scale.py DATA WORK

Each engine builds and publishes two sizes of one project, and the difference leaves out the fixed
cost. The runs are resampled from real ones, so they measure no accuracy.
"""

import argparse
import os
import shutil
import time
from contextlib import suppress
from pathlib import Path
from subprocess import DEVNULL

import psutil
import speed_inputs as inputs
from timing import Bench, Command, ask, percell

Figures = dict[str, float]


def measure(bench: Bench, n_runs: int, master: str | None) -> Figures:
    """One first build: on Spark if there is a master."""
    runs, out = inputs.runs(bench, n_runs), bench.work / "out"
    shutil.rmtree(out, ignore_errors=True)
    project = bench.project(
        "scale",
        ("" if master else 'publish = "published.duckdb"\n')
        + '[detectability]\nmodel = "shipped"\n'
        + '[[proteome]]\npath = "DATA/yeast/sgd.fasta.gz"\n'
        + '[[proteome]]\npath = "DATA/iprg2015/spikes.fasta"\n'
        + "".join(f'[[identifications]]\npath = "runs/{r.name}"\n{inputs.COLUMNS}\n' for r in runs),
    )
    if master:
        flags = ["--engine", "spark", "--master", master, "--lake", out / "lake"]
        figures = watched(percell("run", project, "--db", out / "published.duckdb", *flags))
        stored = {f"Lake: {name}": out / "lake" / name for name in ("raw", "tables", "marts")}
    else:
        figures = watched(percell("run", project, "--db", out / "work.duckdb"))
        stored = {"Working file": out / "work.duckdb"}
    stored["Published file"] = out / "published.duckdb"
    figures["Input, MB"] = sum(map(megabytes, runs))
    return figures | {f"{name}, MB": megabytes(path) for name, path in stored.items()}


def parsing_xml(bench: Bench) -> Figures:
    """The cost of a million more spectra of pepXML, which either engine's reader pays."""
    sizes = []
    for size in (20, 220):
        file = inputs.replicated(bench, inputs.PEPXML, size)
        project = bench.project("xml", f'{inputs.SPIKES}[[identifications]]\npath = "{file.name}"')
        seconds = watched(percell("ingest", project))["CPU seconds"]
        [n_spectra] = ask(project, "select count(*) from raw.identifications where rank = 1")
        sizes.append((seconds, megabytes(file), n_spectra / 1e6))
    seconds, read, millions = (large - small for small, large in zip(*sizes, strict=True))
    return {"CPU seconds": seconds / millions, "Input, MB": read / millions}


def watched(command: Command) -> Figures:
    """Sampled, since Spark's Python workers are in no parent's account of its children."""
    started = time.perf_counter()
    seconds: dict[psutil.Process, float] = {}
    root = psutil.Popen(command, stdout=DEVNULL, stderr=DEVNULL)
    while root.poll() is None:
        with suppress(psutil.NoSuchProcess):
            for process in [root, *root.children(recursive=True)]:
                seconds[process] = sum(process.cpu_times()[:2])
        time.sleep(0.2)
    if root.returncode:
        raise SystemExit(f"{command} ended with code {root.returncode}")
    return {"CPU seconds": sum(seconds.values()), "Wall seconds": time.perf_counter() - started}


def megabytes(path: Path) -> float:
    return sum(file.stat().st_size for file in [path, *path.rglob("*")] if file.is_file()) / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--runs", type=int, nargs=2, default=(10, 110), metavar=("FEW", "MANY"))
    parser.add_argument("--master", default="local[2]")
    given = parser.parse_args()
    given.work.mkdir(parents=True, exist_ok=True)
    bench = Bench(given.data.resolve(), given.work.resolve(), repeats=1)
    os.environ.setdefault("PYSPARK_SUBMIT_ARGS", "--driver-memory 4g pyspark-shell")
    few, many = given.runs
    millions = (many - few) * inputs.SPECTRA_PER_RUN / 1e6
    print(f"| Engine | Measure | {few} runs | {many} runs | Per million spectra more |")
    print("|---|---|--:|--:|--:|")
    for engine, master in (("DuckDB", None), ("Spark", given.master)):
        small, large = (measure(bench, n_runs, master) for n_runs in given.runs)
        for name in small:
            cells = small[name], large[name], (large[name] - small[name]) / millions
            print(f"| {engine} | {name} | {' | '.join(f'{c:,.1f}' for c in cells)} |", flush=True)
    for name, figure in parsing_xml(bench).items():
        print(f"| Reading pepXML | {name} | | | {figure:,.1f} |")


if __name__ == "__main__":
    main()
