"""Set our mRNA changes beside edgeR's on yeast under stress, for docs/accuracy.md."""

import argparse
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import Bench, ask, percell, timed

STRESSES = ("high_temp", "low_pH", "osmotic_stress")
_FOLDER = "DATA/regulation/yeast_stress"
_PROJECT = f"""
[[proteome]]
path = "DATA/yeast/sgd.fasta.gz"

[[identifications]]
path = "{_FOLDER}/protein_xic.tsv.gz"
columns = {{ protein = "protein", intensity = "*_?" }}

[[samples]]
path = "{_FOLDER}/samples.tsv"

[[mrna]]
path = "{_FOLDER}/mrna_counts.tsv.gz"
unit = "read_counts"
""" + "".join(f'[[comparisons]]\nname = "{s}"\na = "{s}"\nb = "standard"\n' for s in STRESSES)

HEADER = """\
| Stress | Genes | r | Slope | Offset | percell's calls | edgeR's | Both | Share |
|---|--:|--:|--:|--:|--:|--:|--:|--:|"""


def rows(bench: Bench) -> Iterator[list[str]]:
    project = bench.project("regulation", _PROJECT)
    timed(percell("run", project))
    published = bench.data / "regulation/yeast_stress/published_mrna_edger.tsv.gz"
    for stress in STRESSES:
        n, r, slope, offset, *calls = ask(
            project,
            "select count(*), corr(log2_fold_change, logFC), regr_slope(log2_fold_change, logFC),"
            " median(log2_fold_change - logFC), count_if(q_value < 0.05), count_if(FDR < 0.05),"
            f" count_if(q_value < 0.05 and FDR < 0.05) from marts.mrna_changes join '{published}'"
            f" on protein_id = genes and comparison = condition where comparison = '{stress}'",
        )
        share, low, high = ask(
            project,
            "select share_explained, share_explained_low, share_explained_high"
            f" from marts.regulation_summary where comparison = '{stress}'",
        )
        agreement = [f"{r:.3f}", f"{slope:.2f}", f"{offset:+.2f}", *(f"{c:,}" for c in calls)]
        yield [stress, f"{n:,}", *agreement, f"{share:.2f} ({low:.2f} to {high:.2f})"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of public data")
    data = parser.parse_args().data.resolve()
    with TemporaryDirectory(prefix="percell-regulation-") as work:
        print(HEADER)
        for row in rows(Bench(data, Path(work), repeats=1)):
            print(f"| {' | '.join(row)} |")


if __name__ == "__main__":
    main()
