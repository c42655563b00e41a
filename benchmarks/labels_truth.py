"""The labelled sets of benchmarks/labels.py. DATA stands for the folder of public data."""

from typing import NamedTuple

HUMAN = '[[proteome]]\npath = "DATA/human/target_decoy.fasta.gz"\n'
YEAST = '[[proteome]]\npath = "DATA/yeast/uniprot.fasta.gz"\n'
ECOLI = '[[proteome]]\npath = "DATA/mixtures/ecoli_k12.fasta.gz"\n'


class Mixture(NamedTuple):
    project: str
    truth: str  # a query for the true log2 change, by comparison and protein_id


def results(path: str, columns: str = "") -> str:
    named = f"columns = {{ {columns} }}\n" if columns else ""
    return f'[[identifications]]\npath = "DATA/labels/{path}"\n{named}'


def design(sheet: str, *comparisons: tuple[str, str]) -> str:
    asked = "".join(f'[[comparisons]]\na = "{a}"\nb = "{b}"\n' for a, b in comparisons)
    return f'[[samples]]\npath = "DATA/labels/{sheet}"\n{asked}'


def planted(name: str) -> Mixture:
    columns = 'run = "plex", spectrum = "Spectrum", peptide = "Peptide", charge = "Charge"'
    table = results(
        f"planted/{name}.tsv.gz", f'{columns}, intensity = "Intensity", channels = "1*"'
    )
    return Mixture(
        HUMAN + table + design(f"planted/{name}_samples.tsv", ("a", "b")),
        "select 'a_vs_b' as comparison, protein as protein_id, log2_a_vs_b as truth"
        " from 'DATA/labels/planted/truth.tsv'",
    )


def yeast_proteins(name: str) -> Mixture:
    """The truth is that of yeast over human, which gives way as yeast is added."""
    table = f"yeast_proteins/{name}.tsv.gz"
    return Mixture(
        "[settings]\nmin_match_rate = 0\n"
        + results(table, 'protein = "protein", channels = "1*"')
        + design("yeast_proteins/samples.tsv", ("x2", "x1"), ("x6", "x2")),
        f"""
        select comparison, protein as protein_id, if(species = 'H.sapiens', 0, log2(fold)) as truth
        from 'DATA/labels/{table}', (
            values ('x2_vs_x1', 2 / 0.95), ('x6_vs_x2', 3 * 0.95 / 0.74)
        ) as folds (comparison, fold)
        where species <> 'mixed'
        """,
    )


MIXTURES = {
    "yeast_psms": Mixture(
        HUMAN
        + YEAST
        + results("yeast_psms/PSMs.txt.gz")
        + design("yeast_psms/samples.tsv", ("high", "low")),
        "select 'high_vs_low' as comparison, protein_id, if(species = 'yeast', 3.02, 0) as truth"
        " from 'DATA/mixtures/species.tsv.gz'",
    ),
    "agc_2E5": yeast_proteins("agc_2E5"),
    "agc_5E4": yeast_proteins("agc_5E4"),
    "balanced": planted("balanced"),
    "bridged": planted("bridged"),
}

_ECOLI_REPORTERS = 'protein = "Majority protein IDs", channels = "Reporter intensity corrected ?"'
_PSMS = 'spectrum = "Spectrum", peptide = "Peptide", charge = "Charge", channels = "W*"'
COPIES = [
    ("ms2_ms3", "precursors", ECOLI + results("ms2_ms3/MS3_proteinGroups.txt.gz")),
    ("ms2_ms3", "reporters", ECOLI + results("ms2_ms3/MS3_proteinGroups.txt.gz", _ECOLI_REPORTERS)),
    ("xenografts", "precursors", HUMAN + results("xenografts/*/psm.tsv.gz")),
    ("xenografts", "reporters", HUMAN + results("xenografts/*/psm.tsv.gz", _PSMS)),
]
