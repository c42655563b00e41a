"""Amounts calibrated on standards, and the correlation of protein with mRNA."""

from collections.abc import Iterator
from pathlib import Path

from accuracy_projects import Project, Row, built

REFERENCES = """
[[references]]
name = "western"
path = "DATA/yeast/protein/ghaemmaghami2003.txt"
columns = { protein = "orf", value = "abund" }

[[references]]
name = "gfp"
path = "DATA/yeast/protein/newman2006.txt"
columns = { protein = "orf", value = "avg.yepd.abund" }
"""

UPS2 = """
[settings]
enzyme = "trypsin/p"
shared_peptides = "razor"
ibaq_length = [7, 30]

[[proteome]]
path = "DATA/ups2/proteome.fasta.gz"

[[identifications]]
path = "DATA/ups2/peptides.txt.gz"

[[standards]]
path = "DATA/ups2/amounts.txt"
columns = { protein = "Protein Id", amount = "Amount" }
"""

LU2007 = """
[settings]
min_protein_probability = 0.78

[[proteome]]
path = "DATA/yeast/sgd.fasta.gz"

[[identifications]]
path = "DATA/lu2007/dataset_s1.txt.gz"
columns = { protein = "orf", spectral_count = "n.i.ypd", protein_probability = "p.i.ypd" }

[[expected_peptides]]
path = "DATA/lu2007/dataset_s1.txt.gz"
columns = { protein = "orf", value = "o.i" }

[[mrna]]
name = "microarray"
path = "DATA/yeast/mrna/holstege1998.txt"
columns = { protein = "orf", value = "expr" }

[[mrna]]
name = "sage"
path = "DATA/yeast/mrna/velculescu1997.txt"
columns = { protein = "orf", value = "sage" }
"""


def rows(data: Path) -> Iterator[Row]:
    """What was measured, the figure to set it beside, and the result."""
    with built(UPS2, data) as project:
        yield from _calibrated(project)
    with built(LU2007 + REFERENCES, data) as project:
        yield from _corrected(project)


def _calibrated(project: Project) -> Iterator[Row]:
    fits = project.query("""
        select method, fold_error, interval_coverage from standard_accuracy
        where method in ('response_ibaq', 'ibaq', 'apex') order by fold_error
    """)
    result = "; ".join("`{}` {:.2f} and {:.0%}".format(*fit) for fit in fits)
    yield (
        "UPS2 as standards, each left out in turn: fold error and coverage",
        "nominally 90%",
        result,
    )


def _corrected(project: Project) -> Iterator[Row]:
    fits = project.query("""
        select reference, n_proteins,
            correlation, columns('corrected_correlation'), slope, columns('corrected_slope')
        from protein_per_mrna_corrected order by reference
    """)
    figures = "{:.2f}, corrected {:.2f} ({:.2f} to {:.2f})"
    for reference, n, *values in fits:
        what = f"Lu 2007, rich medium: APEX and {reference} against two mRNA sources, {n} proteins"
        yield what, "", f"r {figures}; slope {figures}".format(*values)
