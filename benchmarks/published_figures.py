"""The papers' figures beside percell's, as Markdown.

python benchmarks/published_figures.py DATA
"""

import argparse
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from percell import Warehouse

ROOT = Path(__file__).resolve().parents[1]
Row = tuple[str, str, str]

APEX = "sample_id = 'ypd' and method = 'apex'"
AVERAGED = "sample_id = 'ypd' and method = 'averaged'"
FIT = "format('{:.2f}, {:.2f}', spearman, r_squared)"
SIZED_FIT = "format('{:.2f}, {:.2f} ({})', spearman, r_squared, n_proteins)"
PROPERTY = f"{FIT} from property_correlations where {APEX} and measure = 'abundance' and"
TREND = f"from protein_per_mrna_trends where {AVERAGED} and trend ="
GAIN = (
    "format('{:.2f}, {:.2f}', r_squared_apex, r_squared_flat) from detectability_gain"
    " where sample_id = 'ypd' and reference ="
)
BIAS = f"from sequence_bias where {AVERAGED} and region = 'protein' and"
SURPLUS = (
    f"string_agg(residues, ', ' order by residues) {BIAS} measure = 'protein_per_mrna'"
    " and length(residues) = 1 and p_value < 0.001 and"
)

# What is compared, the paper's figure, and the select of ours. A pair is Spearman and R2.
# fmt: off
LU = [
    ("Proteins in rich medium", "454", "n_proteins from samples where sample_id = 'ypd'"),
    ("Proteins in minimal medium", "437", "n_proteins from samples where sample_id = 'ymd'"),
    ("Proteins in either", "626", "count(*) from differential_expression"),
    ("Induced in minimal, in rich medium", "80, 66", "count_if(z_score > 2.58) || ', ' ||"
     " count_if(z_score < -2.58) from differential_expression"),
    ("Amino acid metabolism in minimal medium, p", "< 1e-14", "format('{:.0e}', p_value) from"
     " enrichment where direction = 'up' and term = 'GO:0006520'"),
    *((f"APEX against {name} (Fig. 2)", theirs,
       f"{SIZED_FIT} from method_agreement where {APEX} and reference = '{name}'")
      for name, theirs in [("western", "0.61, 0.34 (340)"), ("gfp", "0.69, 0.49 (308)"),
                           ("gel", "0.80, 0.52 (48)")]),
    *((f"R² with and without O_i, {name} (Table S4)", theirs, f"{GAIN} '{key}'")
      for name, key, theirs in [("western", "western", "0.34, 0.22"), ("gfp", "gfp", "0.49, 0.42"),
                                ("gel", "gel", "0.52, 0.33"), ("mRNA", "averaged", "0.68, 0.47")]),
    ("APEX against mRNA", "0.77, 0.68", f"{FIT} from protein_per_mrna_summary where {APEX}"),
    ("Averaged protein against mRNA (Fig. 4a)", "0.85, 0.73 (346)",
     f"{SIZED_FIT} from protein_per_mrna_summary where {AVERAGED}"),
    ("Proteins per mRNA", "5,600",
     f"format('{{:,.0f}}', geometric_mean_ratio) from protein_per_mrna_summary where {AVERAGED}"),
    ("Slope and intercept over bins (Fig. 4b)", "1.08, 3.67",
     f"format('{{:.2f}}, {{:.2f}}', slope, intercept) {TREND} 'protein_by_mrna_bin'"),
    ("R² of the normal curve (Fig. 4c)", "0.98",
     f"round(max(r_squared), 2) from protein_per_mrna_histogram where {AVERAGED}"),
    ("Unusual ratios", "16",
     f"count_if(abs(z_score) > 1.96) from protein_per_mrna where {AVERAGED}"),
    ("High-confidence proteins (Fig. S18)", "0.87, 0.77 (58)",
     f"{FIT} || ' (' || n_points || ')' {TREND} 'high_confidence'"),
    *((f"APEX against {name} (Figs. S10, S11)", theirs, f"{PROPERTY} {condition}")
      for name, theirs, condition in [
        ("mass", "-0.67, 0.28", "property = 'mass'"),
        ("CAI", "0.79, 0.70", "property = 'cai' and origin = 'sequence'"),
        ("codon bias", "0.80, 0.69", "property = 'protein_properties: 9'"),
        ("FOP", "0.80, 0.69", "property = 'fop'"),
        ("pI", "0.12, 0.04", "property = 'isoelectric_point'"),
        ("aromaticity", "-0.21, 0.04", "property = 'aromaticity'"),
        ("GRAVY", "0.10, 0.01", "property = 'gravy'")]),
    ("R² of mass and ratio over bins (Fig. 5a)", "0.76",
     f"format('{{:.2f}}', r_squared) {TREND} 'mass_by_ratio_bin'"),
    ("CV of mass against ratio (Fig. 5b)", "-0.67, 0.60", f"{FIT} {TREND} 'mass_cv_by_ratio_bin'"),
    ("Surplus at high ratios (Fig. 5c)", "A, G, V", f"{SURPLUS} z_score > 0"),
    ("Surplus at low ratios (Fig. 5c)", "L, N, S", f"{SURPLUS} z_score < 0"),
    ("PEST in the most and least abundant (Fig. S22)", "slightly less in the most",
     f"format('{{:.1f}}%, {{:.1f}}%', 100 * top_fraction, 100 * bottom_fraction) {BIAS}"
     " measure = 'abundance' and residues = 'PEST'"),
]
IPRG = [
    *((f"Mean R² between runs, linear and log, {method} (Table S1)", theirs,
       "format('{:.2f}, {:.2f}', avg(r_squared_linear), avg(r_squared_log))"
       f" from reproducibility where method = '{method}'")
      for method, theirs in [("spectral_count", "0.95, 0.85"), ("apex", "0.92, 0.89")]),
    ("Counts that pass as normal (section 1.6)", "90%",
     "format('{:.0f}%', 100 * avg((p_value > 0.05)::integer)) from count_normality"),
]
# fmt: on


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of public data")
    data = parser.parse_args().data.resolve()
    with TemporaryDirectory() as scratch:
        ignored = shutil.ignore_patterns("data", "*.duckdb*")
        examples = shutil.copytree(ROOT / "examples", Path(scratch, "examples"), ignore=ignored)
        lu, iprg = (_example(examples, name, data) for name in ("lu2007", "iprg2015"))
        _print(("Lu et al. 2007", "Published", "percell"), _selected(lu, LU))
        _print(("Lu et al. 2007", "Published", "percell, on iPRG 2015"), _selected(iprg, IPRG))
        _print(("Printed tables", "Published", "percell"), _printed_tables())


def _example(examples: Path, name: str, data: Path) -> Warehouse:
    command = [sys.executable, str(examples / "fetch.py"), name, "--from", str(data)]
    if subprocess.run(command, stdout=subprocess.DEVNULL).returncode:
        sys.exit(1)
    return _built(examples / name / "percell.toml")


def _built(project: Path) -> Warehouse:
    warehouse = Warehouse(project)
    if errors := warehouse.run().errors:
        sys.exit("\n".join(errors))
    return warehouse


def _selected(warehouse: Warehouse, figures: list[Row]) -> Iterator[Row]:
    for name, theirs, select in figures:
        [ours] = warehouse.query(f"select {select}").column(0).to_pylist()
        yield name, theirs, str(ours)


def _printed_tables() -> Iterator[Row]:
    """These papers have no data but their tables, which go into the models as in the tests."""
    sys.path.insert(0, str(ROOT / "tests"))
    from support import published
    from support.given import model_rows
    from support.quantities import column, ishihama_table_1, quantified
    from support.shares import shared_out

    def spiked(table: dict[str, Any], **others: dict[str, float]) -> Any:
        proteins = {name: {"top3": row[1]} for name, row in table.items()} | others
        return quantified(proteins, {name: row[0] for name, row in table.items()})

    peptides = [{"protein_id": "hbb", "intensity": each} for each in published.SILVA_II]
    [row] = model_rows("int_protein_counts", shared_out(peptides))
    yield "Silva: Top3 of beta haemoglobin (Tables II, III)", "129,280", f"{row['top3']:,.0f}"
    for name, table, theirs in [
        ("III", published.SILVA_III, "26,121, 4.9%"),
        ("IV", published.SILVA_IV, "20,597, 8.4%"),
    ]:
        [row] = model_rows("response_factors", spiked(table))
        ours = f"{row['response_factor']:,.0f}, {row['cv_percent']:.1f}%"
        yield f"Silva: response factor and CV (Table {name})", theirs, ours

    serum = {n: {"protein_mass": 1000 * r[0], "top3": r[1]} for n, r in published.SILVA_V.items()}
    given = spiked(published.SILVA_IV, **serum)
    rows = model_rows("protein_amounts", given, sample_volume_ul=0.125)
    pmol, content = (column(rows, name)["serum albumin"] for name in ("pmol", "ug_per_ul"))
    yield "Silva: albumin, pmol and µg/µl (Table V)", "92.08, 51.56", f"{pmol:.2f}, {content:.2f}"
    [row] = model_rows("mass_balance", given)
    yield "Silva: µg found of 8.75 loaded", "about 10.0", f"{row['ug']:.2f}"

    pai = [row["pai"] for row in model_rows("int_abundance", ishihama_table_1())]
    r = np.corrcoef(pai, np.log([row[1] for row in published.ISHIHAMA_I]))[0, 1]
    yield "Ishihama: r of PAI and log concentration", "0.89", f"{r:.2f}"
    rows = model_rows("protein_amounts", ishihama_table_1(), total_protein_ug=published.ISHIHAMA_UG)
    factors = [row["deviation_factor"] for row in rows]
    ours = f"{np.mean(factors):.2f} ± {np.std(factors, ddof=1):.2f}"
    yield "Ishihama: deviation factor of emPAI", "1.74 ± 0.79", ours
    yield "Ishihama: proteins with PAI above 1", "2", str(sum(r["is_saturated"] for r in rows))


def _print(header: Row, rows: Iterable[tuple[str, ...]]) -> None:
    for row in [header, ("---",) * 3, *rows]:
        print(f"| {' | '.join(row)} |")
    print()


if __name__ == "__main__":
    main()
