"""The response model in a warehouse: when it is learned, and what it does to amounts."""

import duckdb
import numpy as np
import pytest

from support.projects import SPECTRA, percell
from support.responses import simulated_peptides

ROWS = simulated_peptides(250).to_pandas()
INPUTS = [{"path": "areas/*.tsv", "columns": {"peptide": "peptide", "intensity": "area"}}]


@pytest.fixture
def project(folder):
    folder.fasta("MK" + ROWS.groupby("protein_id").peptide.sum())
    folder.configure(identifications=INPUTS)
    return folder


def measure(project, sample, rows=ROWS, power=1):
    areas = 10 ** (rows.log_intensity + (power - 1) * rows.response)
    project.table(f"areas/{sample}.tsv", "peptide area", zip(rows.peptide, areas, strict=True))


def amounts(project, sample="a"):
    rows = project.rows(
        "select protein_id, amount, amount_method from marts.protein_abundance"
        f" where sample_id = '{sample}'"
    )
    [method] = {row[2] for row in rows}
    return method, {protein: amount for protein, amount, _ in rows}


def note(project):
    [(message,)] = project.rows("select message from marts.notes where subject = 'response_ibaq'")
    return message


def scatter(found):
    truth = ROWS.groupby("protein_id").log_amount.first()
    return np.std([np.log10(amount) - truth[protein] for protein, amount in found.items()])


def test_amounts_allow_for_response_unless_ibaq_is_asked_for(project):
    measure(project, "a")
    project.run()
    method, learned = amounts(project)
    assert method == "response_ibaq"
    assert "learned from 1500 peptides" in note(project)
    assert "by response iBAQ" in percell("why", "P0x1", cwd=project.path).stdout

    project.configure(identifications=INPUTS, settings={"amount_by": "ibaq"})
    project.run()
    method, plain = amounts(project)
    assert (method, plain) == ("ibaq", pytest.approx(project.counts("ribaq")))
    assert scatter(learned) < scatter(plain) / 2


def test_a_new_sample_shifts_no_amount_until_retraining(project):
    measure(project, "a")
    project.run()
    _, before = amounts(project)
    measure(project, "b", power=3)
    assert project.run().samples_counted == ["b"]
    project.warehouse.build(full=True)
    assert amounts(project) == ("response_ibaq", pytest.approx(before, rel=1e-12))
    project.warehouse.train()
    assert amounts(project)[1] != pytest.approx(before, rel=0.1)


def test_too_few_peptides_leave_ibaq_until_retraining(project):
    measure(project, "a", ROWS[:600])
    project.run()
    measure(project, "b")
    project.run()
    assert amounts(project, "b")[0] == "ibaq"
    assert "too few peptides" in note(project)
    project.warehouse.train()
    assert amounts(project)[0] == "response_ibaq"


def test_it_is_learned_when_intensities_first_join_spectra(project):
    project.spectra("s", **dict.fromkeys(ROWS.peptide[:9], 2))
    project.configure()
    project.run()
    measure(project, "a")
    project.configure(identifications=[*INPUTS, {"path": "runs/*.tsv", "columns": SPECTRA}])
    project.run()
    assert (amounts(project)[0], amounts(project, "s")[0]) == ("response_ibaq", "apex")


def test_a_warehouse_from_before_the_model_keeps_its_amounts(project):
    measure(project, "a")
    project.run()
    with duckdb.connect(project.database) as connection:
        connection.execute("""
            delete from raw.response_model;
            update meta.state set value = json_merge_patch(value, '{"had_intensities": null}')
            where key = 'model'
        """)
    project.warehouse.build(full=True)
    assert amounts(project)[0] == "ibaq"
    assert "until `percell train`" in note(project)
