import random

import numpy as np
import pytest
from Bio.Data.CodonTable import standard_dna_table
from Bio.SeqUtils import CodonAdaptationIndex
from Bio.SeqUtils.IsoelectricPoint import IsoelectricPoint
from Bio.SeqUtils.ProtParam import ProteinAnalysis
from pytest import approx
from scipy import stats

from support.given import model_rows
from support.quantities import column, query

RESIDUES = "ACDEFGHIKLMNPQRSTVWY"


def proteome(sequences, genes=None, coding=None):
    genes, coding = genes or {}, coding or {}
    fasta = [
        (name, genes.get(name), None, chain, "target", 1, *map(chain.count, RESIDUES))
        for name, chain in sequences.items()
    ]
    texts = dict.fromkeys(["protein_id", "gene", "description", "sequence", "kind"], "text")
    numbers = dict.fromkeys(["source_id", *(f"n_{residue}" for residue in RESIDUES)], "integer")
    return {
        "stg_proteome": "select *, protein_id as accession, ['id'] as other_ids"
        f" from ({query(fasta, **texts, **numbers)})",
        "int_fasta_keys": "select 'no sequence' as protein_id, 40 as key_rank",
        "int_id_matches": [{"id": n, "protein_id": n, "is_first": True} for n in sequences],
        "stg_coding_sequences": query(list(coding.items()), id="text", sequence="text"),
        "stg_properties": properties([]),
    }


def properties(rows):
    """From (file, column, id, value)."""
    table = query(rows, name="text", column_name="text", id="text", level="double")
    return f"select *, name as source_id, null::text as unit from ({table})"


def chains(n, seed=0):
    choose = random.Random(seed)
    return {
        f"P{i:03}": "".join(choose.choices(RESIDUES, k=choose.randint(5, 400))) for i in range(n)
    }


def test_sequence_properties_agree_with_biopython():
    sequences = chains(60) | {"acid": "MDDDDEEEEDDDD", "base": "RRRRKRRRRRRRRRRRRRRRRRRK"}
    rows = model_rows("protein_properties", proteome({n: c + "*" for n, c in sequences.items()}))
    assert len(rows) == 4 * len(sequences)
    for name, chain in sequences.items():
        ours, theirs = column(rows, "value", "property", protein_id=name), ProteinAnalysis(chain)
        assert ours["mass"] == approx(theirs.molecular_weight(), rel=1e-5)
        assert ours["gravy"] == approx(theirs.gravy())
        assert ours["aromaticity"] == approx(theirs.aromaticity())
        unclipped = IsoelectricPoint(chain).pi(7, 0, 14)
        assert ours["isoelectric_point"] == approx(unclipped, abs=0.005)


@pytest.mark.parametrize(("n_ribosomal", "n_reference"), [(10, 10), (9, 14)])
def test_cai_agrees_with_biopython(n_ribosomal, n_reference):
    choose, codons = random.Random(1), sorted(standard_dna_table.forward_table)
    coding = {
        f"P{i}": "ATG" + "".join(choose.choices(codons[: 55 if i < 10 else 61], k=80))
        for i in range(14)
    }
    genes = {f"P{i}": f"RPL{i + 1}A" for i in range(n_ribosomal)} | {"P13": "RPS6KA1"}
    given = proteome(dict.fromkeys(coding, "MK"), genes, {n: c + "TAA" for n, c in coding.items()})
    index = CodonAdaptationIndex(list(coding.values())[:n_reference])
    ours = column(model_rows("protein_properties", given), "value", property="cai")
    assert ours == approx({name: index.calculate(bases) for name, bases in coding.items()})


def test_imported_properties_of_one_name_stay_apart():
    rows = [("a", "rate", "P", 1), ("b", "rate", "P", -2), ("b", "fop", "P", 3), ("c", "9", "P", 4)]
    given = proteome({"P": "MK"}) | {"stg_properties": properties(rows)}
    found = column(model_rows("protein_properties", given), "value", "property", origin="imported")
    assert found == {"a: rate": 1, "b: rate": -2, "fop": 3, "c: 9": 4}


def measures(levels):
    keys = {"sample_id": "s", "method": "apex", "measure": "abundance"}
    return [keys | {"protein_id": name, "level": level} for name, level in levels.items()]


def test_correlations_agree_with_scipy_or_are_null():
    generator = np.random.default_rng(0)
    levels, rates = generator.lognormal(8, 2, 30), generator.integers(1, 9, 30) / 2
    columns = {"rate": rates, "signed": rates - 2, "constant": rates * 0 + 0.1, "few": rates[:2]}
    given = {
        "int_protein_measures": measures(dict(enumerate(levels))),
        "protein_properties": [
            {"protein_id": i, "origin": "imported", "property": name, "value": value}
            for name, values in columns.items()
            for i, value in enumerate(values)
        ],
    }
    found = {
        row["property"]: (row["spearman"], row["r_squared"], row["r_squared_log"])
        for row in model_rows("property_correlations", given)
    }
    rho = stats.spearmanr(levels, rates).statistic
    linear, log = (np.corrcoef(np.log(levels), x)[0, 1] ** 2 for x in (rates, np.log(rates)))
    assert found["rate"] == approx((rho, linear, log))
    assert found["signed"] == approx((rho, linear, None))
    assert found["constant"] == found["few"] == (None, None, None)


def test_bias_of_the_top_50_is_a_chi_square_test():
    sequences = {name: "M" + chain for name, chain in chains(120).items()}
    levels = {name: 1000.0 - i for i, name in enumerate(sequences)} | {"no sequence": 1e6}
    given = proteome(sequences) | {"int_protein_measures": measures(levels)}
    rows = model_rows("sequence_bias", given)
    assert len(rows) == 2 * 23
    ends = list(sequences.values())[:50], list(sequences.values())[-50:]
    classes = {"stabilizing": "CASTGVM", "destabilizing": "RKFLWHAQY"}
    for row in rows:
        part = slice(None) if row["region"] == "protein" else slice(1, 2)
        letters = classes.get(row["residues"], row["residues"])
        top, bottom = ([r in letters for chain in end for r in chain[part]] for end in ends)
        assert (row["top_fraction"], row["bottom_fraction"]) == approx(
            (np.mean(top), np.mean(bottom))
        )
        table = [[sum(side), len(side) - sum(side)] for side in (top, bottom)]
        test = stats.chi2_contingency(table, correction=False)
        assert row["p_value"] == approx(test.pvalue)
        assert np.sign(row["z_score"]) == np.sign(np.mean(top) - np.mean(bottom))


def test_bias_needs_100_proteins():
    sequences = chains(99)
    given = proteome(sequences) | {"int_protein_measures": measures(dict.fromkeys(sequences, 1.0))}
    assert model_rows("sequence_bias", given) == []
