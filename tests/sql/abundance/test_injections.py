from support.given import model_rows
from support.quantities import query


def test_injections_average_their_intensities_and_fractions_add():
    fractions = {"a1": "a", "a2": "a", "a3": "a", "b": "b"}
    runs = [(1, run, fraction, True, False) for run, fraction in fractions.items()]
    runs += [(2, "c", "a", True, False), (2, "d", "b", True, False)]
    ions = [
        (1, "a1", 1, None, 1, 10), (1, "a2", 1, None, 1, 30), (1, "a3", 1, None, 1, None),
        (1, "a1", 1, None, 2, 3), (1, "a1", 1, None, 2, 4),  # another charge, in two peaks
        (1, "b", 1, None, 1, 100),
        (1, "a1", None, "P", 0, 50), (1, "a3", None, "P", 0, 70),
        (2, "c", 1, None, 1, 10), (2, "d", 1, None, 1, 30),
    ]  # fmt: skip
    run = {"plex_key": "int", "run_number": "text"}
    ions = query(ions, **run, peptide_id="int", assigned_id="text", ion="int", intensity="double")
    runs = query(runs, **run, fraction="text", has_intensities="bool", is_superseded="bool")
    given = {
        "int_plex_runs": f"select *, run_number as run_id from ({runs})",
        "int_ions": f"select *, 'accepted' as outcome, 1 as spectral_count from ({ions})",
    }
    rows = model_rows("int_sample_peptides", given)
    assert [(row["spectral_count"], row["intensity"]) for row in rows] == [
        (6, 20 + 7 + 100),
        (2, 60),
        (2, 40),
    ]
