"""Score every method of absolute amounts on all public truth, for docs/accuracy.md."""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import pandas as pd
import panel_tables as tables
from panel_experiments import BY_COUNTS, EXPERIMENTS, Experiment
from panel_truths import TRUTHS
from timing import Bench, percell, timed

INTERVAL = ["amount", "amount_low", "amount_high"]
LFAQ = """
select split_part(ProteinName, '|', 2) as unit, 10 ^ LFAQ as lfaq
from read_csv(?, delim = '\t', header = true, null_padding = true, strict_mode = false)
"""


def with_truths(
    bench: Bench, experiment: Experiment, mart: str, key: str, columns: list[str]
) -> pd.DataFrame:
    """A row for each truth, unit and `key` of the mart."""
    parts = []
    with duckdb.connect(bench.work / f"{experiment.name}.duckdb", read_only=True) as connection:
        found = connection.sql(f"from marts.{mart}").df()
        for name in experiment.truths:
            truth = TRUTHS[name]
            known = connection.sql(truth.query.replace("DATA", bench.data.as_posix())).df()
            units = found.merge(known).groupby([key, "family", "unit"])
            rows = units[columns].sum().join(units["truth"].mean()).reset_index()
            parts.append(rows.assign(kind=truth.kind, truth_name=name))
    return pd.concat(parts).assign(experiment=experiment.name)


def measure(bench: Bench) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Every method's estimates, and the intervals of samples and of conditions."""
    estimates, intervals = [], []
    for experiment in EXPERIMENTS + BY_COUNTS:
        project = bench.project(experiment.name, experiment.project)
        rules = ["ibaq", "response_ibaq"] if experiment.has_intensities else ["apex"]
        text = project.read_text()
        for rule in rules:
            project.write_text(_by_ibaq(text) if rule == "ibaq" else text)
            timed(percell("run", project, "--memory-limit", "4GB"))
            for mart, key in (
                ("protein_abundance", "sample_id"),
                ("condition_abundance", "condition"),
            ):
                rows = with_truths(bench, experiment, mart, key, INTERVAL)
                intervals.append(rows.rename(columns={key: "whole"}).assign(mart=mart, rule=rule))
        if experiment in EXPERIMENTS:
            methods = tables.BY_INTENSITY + tables.BY_COUNT
            estimates.append(
                with_truths(bench, experiment, "protein_abundance", "sample_id", methods)
            )
    return pd.concat(estimates, ignore_index=True), pd.concat(intervals, ignore_index=True)


def _by_ibaq(project: str) -> str:
    settings = '[settings]\namount_by = "ibaq"\n'
    return (
        project.replace("[settings]\n", settings) if "[settings]" in project else project + settings
    )


def unscaled_coverage(bench: Bench, name: str) -> float:
    """How often the interval from counts holds the amount that the same runs' intensities give."""
    with duckdb.connect() as connection:
        for alias, file in ("intense", name), ("counted", f"{name}_counts"):
            connection.execute(f"attach '{bench.work / file}.duckdb' as {alias} (read_only)")
        [(share,)] = connection.sql("""
            select avg((ours.amount between theirs.amount_low and theirs.amount_high)::int)
            from intense.marts.protein_abundance as ours
            join counted.marts.protein_abundance as theirs using (protein_id)
            where ours.amount_method = 'response_ibaq'
        """).fetchall()
    return share


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of public data")
    parser.add_argument("--each-set", action="store_true", help="add every method on every set")
    parser.add_argument("--work", type=Path, help="keep the warehouses here")
    arguments = parser.parse_args()
    if not (arguments.data / "ups1").is_dir():
        parser.error(f"{arguments.data} is not the folder of public data: it has no ups1 in it")
    with TemporaryDirectory(prefix="percell-panel-") as scratch:
        work = (arguments.work or Path(scratch)).resolve()
        work.mkdir(parents=True, exist_ok=True)
        bench = Bench(arguments.data.resolve(), work, repeats=1)
        estimates, intervals = measure(bench)
        lfaq = duckdb.sql(LFAQ, params=[str(bench.data / "ups2/lfaq_estimates.txt")]).df()
        parts = [
            tables.methods(estimates),
            tables.response_by_experiment(estimates),
            tables.beside_lfaq(estimates, lfaq),
            tables.coverages(intervals),
            tables.markdown(
                ["Counts of", "Their interval holds the amount by intensity, unscaled"],
                [
                    [f"`{name}`", f"{unscaled_coverage(bench, name):.0%}"]
                    for name in (counted.name.removesuffix("_counts") for counted in BY_COUNTS)
                ],
            ),
        ]
        print(*parts, *[tables.each_set(estimates)] * arguments.each_set, sep="\n\n")


if __name__ == "__main__":
    main()
