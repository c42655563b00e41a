"""The response model in a warehouse: when it is learned, and what it does to amounts."""

import duckdb
import numpy as np
import pytest

from support.formats import downgrade
from support.projects import SPECTRA, percell
from support.responses import simulated_peptides

pytestmark = pytest.mark.slow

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


def test_a_model_that_lacked_data_is_learned_once_there_is_enough(project):
    measure(project, "a", ROWS[:600])
    project.run()
    assert (amounts(project)[0], "too few peptides" in note(project)) == ("ibaq", True)
    measure(project, "b")
    [shift] = [warning for warning in project.run().warnings if "shifted" in warning]
    assert "response model" in shift
    assert amounts(project)[0] == "response_ibaq"
    measure(project, "c")
    assert not [w for w in project.run().warnings if "shifted" in w or "percell train" in w]


def test_a_model_of_a_small_part_of_the_data_is_called_out(project):
    measure(project, "a")
    project.run()
    for sample in "bcd":
        measure(project, sample)
    [warning] = [warning for warning in project.run().warnings if "percell train" in warning]
    assert warning.startswith("The response model dates from when 25% of today's rows")
    assert warning in [note["message"] for note in project.warehouse.status().notes]
    assert warning not in project.warehouse.train().warnings


def as_format_5(project, model_state):
    downgrade(project, 5, f"update meta.state set value = json_merge_patch(value, '{model_state}')")


def test_an_upgraded_warehouse_keeps_its_rule_and_names_the_remedy(project):
    measure(project, "a", ROWS[:600])
    project.run()
    as_format_5(project, '{"had_samples": true, "had_intensities": true}')
    measure(project, "b")
    [warning] = [warning for warning in project.run().warnings if "percell train" in warning]
    assert "28% of today's rows" in warning  # 600 of 2,100
    assert amounts(project, "b")[0] == "ibaq"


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
        connection.execute("delete from raw.response_model")
    as_format_5(project, '{"had_samples": true}')
    project.warehouse.build(full=True)
    assert amounts(project)[0] == "ibaq"
    assert "until `percell train`" in note(project)
