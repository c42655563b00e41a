"""The tests of spectral counts, where the truth is known."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from pathlib import Path

import numpy as np
from accuracy_projects import Project, Row, built

# The samples on sides a and b.
Comparison = tuple[Sequence[str], Sequence[str]]
# The comparisons of each run of the project.
Designs = list[list[Comparison]]

IPRG = """
[[proteome]]
path = "DATA/yeast/sgd.fasta.gz"

[[proteome]]
path = "DATA/iprg2015/spikes.fasta"

[[identifications]]
path = "DATA/iprg2015/runs/*.txt.gz"
columns = { peptide = "Sequence", charge = "Z", spectrum = "DTA_filename" }

[[samples]]
path = "DATA/iprg2015/samples.tsv"
""" + "".join(f'[[comparisons]]\na = "mix{a}"\nb = "mix{b}"\n' for a, b in combinations("1234", 2))

ECOLI = """
[[proteome]]
path = "DATA/ecoli/target_decoy.fasta.gz"

[[identifications]]
path = "DATA/ecoli/protein_counts.tsv.gz"
columns = { protein = "gene_id", spectral_count = "sample*" }
"""

TIMES = ["t3", "t4", "t5", "t6", "t8", "t24", "t48", "t168", "336"]
CULTURES = [range(16, 25), [*range(25, 33), 34], range(97, 106)]
SAMPLES = {time: [f"sample{c[i]}_{time}" for c in CULTURES] for i, time in enumerate(TIMES)}
CULTURE = {name: i for three in SAMPLES.values() for i, name in enumerate(three, 1)}

# Each test's mart, the prefix of its columns, and whether it allows for the culture.
TESTS = {
    "`protein_changes`": ("protein_changes", "", False),
    "adjusted for culture": ("protein_changes", "", True),
    "replicate test": ("differential_expression", "replicate_", False),
    "Z-score": ("differential_expression", "", False),
}


def rows(data: Path) -> Iterator[Row]:
    """What was measured, the figure to set it beside, and the result."""
    with built(IPRG, data) as project:
        yield from _spikes(project, str(data / "iprg2015" / "spike_amounts.tsv"))
    with built(ECOLI, data) as project:
        yield from _cultures(project)


def _spikes(project: Project, amounts: str) -> Iterator[Row]:
    for test, mart, column, beside in [
        ("`protein_changes`", "protein_changes", "q_value", "edgeR: 25 and 0"),
        ("the replicate test", "differential_expression", "replicate_q_value", "edgeR: 25 and 0"),
        ("the Z-score", "differential_expression", "q_value", ""),
    ]:
        [(spikes, yeast)] = project.query(
            f"select count(protein), count(*) - count(protein) from {mart}"
            f" left join read_csv(?) on protein = protein_id where {column} < 0.05",
            amounts,
        )
        what = f"iPRG 2015: spike changes, of 36, and yeast proteins at q < 0.05 by {test}"
        yield what, beside, f"{spikes} and {yeast}"


def _cultures(project: Project) -> Iterator[Row]:
    first, *others = six = SAMPLES["t4"] + SAMPLES["t5"]
    halves = [(first, *pair) for pair in combinations(others, 2)]
    splits: Designs = [[(half, [name for name in six if name not in half])] for half in halves]
    singles: Designs = [
        [([three[i]], three[:i] + three[i + 1 :]) for three in SAMPLES.values()] for i in range(3)
    ]
    change: Designs = [[(SAMPLES["t4"], SAMPLES["t48"])]]
    for name, beside, designs in [
        ("the six samples at 4 and 5 h, split three against three", "nominally 5%", splits),
        ("culture 1 or 2 against the other two, at each time", "nominally 5%", singles[:2]),
        ("culture 3, a batch apart, against the other two, at each time", "", singles[2:]),
        ("a real change, 4 h against 48 h", "", change),
    ]:
        found = [_compare(project, design) for design in designs]
        results = [_summary(test, [row for run in found for row in run[test]]) for test in TESTS]
        n_comparisons = sum(map(len, designs))
        what = f"E. coli, {name} ({n_comparisons}): p < 0.05, and calls per comparison"
        yield what, beside, "; ".join(results)


def _summary(test: str, comparisons: list[tuple[float, ...]]) -> str:
    if not comparisons:
        return f"{test} gives no p-value"
    rate, calls = np.mean(comparisons, axis=0)
    return f"{test} {rate:.1%} and {calls:.1f}"


def _compare(
    project: Project, comparisons: Sequence[Comparison]
) -> dict[str, list[tuple[float, ...]]]:
    """Run comparisons that share no sample, as a sample has one condition."""
    entries, sheet = ['[[samples]]\npath = "samples.tsv"\n'], ["sample\tcondition\tculture\n"]
    for i, (a, b) in enumerate(comparisons):
        plain = f'[[comparisons]]\na = "a{i}"\nb = "b{i}"\n'
        entries += [plain, f'{plain}name = "paired{i}"\nadjust_for = ["culture"]\n']
        for side, names in {"a": a, "b": b}.items():
            sheet += [f"{name}\t{side}{i}\t{CULTURE[name]}\n" for name in names]
    project.write("samples.tsv", "".join(sheet))
    project.run(ECOLI + "".join(entries))
    return {
        test: project.query(f"""
            select avg(({prefix}p_value < 0.05)::int), count(*) filter ({prefix}q_value < 0.05)
            from {mart} where starts_with(comparison, 'paired') = {is_paired}
            group by comparison having count({prefix}p_value) > 0
        """)
        for test, (mart, prefix, is_paired) in TESTS.items()
    }
