"""The false discovery rate of a study's list of proteins, on lists worked out by hand."""

from support.given import model_rows
from support.quantities import query

RUNS = [f"r{i}" for i in range(10)]


def doubted(q_values, scores=(), *, format="table"):
    """`q_values` are the samples' own, as (run, protein, q); all are confident."""
    given = {
        "int_study_plexes": [{"study": "s", "plex_key": run} for run in RUNS],
        "int_plex_runs": [
            {"plex_key": run, "plex_id": run, "format": format, "source_id": 1,
             "is_superseded": False}
            for run in RUNS
        ],
        "int_protein_counts": [
            {"plex_key": run, "protein_id": protein, "protein_q_value": q,
             "is_picked": bool(scores), "is_confident": True}
            for run, protein, q in q_values
        ],
        "int_picked_proteins": query(
            scores, plex_key="text", protein_id="text",
            target_score="double", decoy_score="double",
        ),
    }  # fmt: skip
    return {row["protein_id"] for row in model_rows("int_doubted_proteins", given)}


def entries(q_of_run):
    """Twenty proteins in every run, a sure one in one run, and a doubtful one of each run's own."""
    common = [
        (run, f"real{i}", q_of_run(place)) for place, run in enumerate(RUNS) for i in range(20)
    ]
    return [*common, ("r0", "rare", 1e-4), *((run, f"own {run}", 0.04) for run in RUNS)]


def test_decoys_add_up_over_runs():
    """Each run's decoy beats its own protein: 1 in 22 there, but 10 in 31 over the study."""
    q_values = entries(lambda _: 0.0)
    scores = [(run, protein, 9 if q < 0.01 else 2, None) for run, protein, q in q_values]
    scores += [(run, f"decoy {run}", None, 3) for run in RUNS]
    assert doubted(q_values, scores) == {f"own {run}" for run in RUNS}


def test_the_q_values_of_separate_searches_add_up():
    """At 0.04, up to 8.4 of 211 entries are false, and the study has 31 proteins."""
    q_values = entries(lambda place: 0.01 + place / 1000)
    assert doubted(q_values) == {f"own {run}" for run in RUNS}
    assert not doubted(q_values, format="diann")


def test_q_values_that_every_run_repeats_are_the_studys_already():
    assert not doubted(entries(lambda _: 0.01))
