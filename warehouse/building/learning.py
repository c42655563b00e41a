"""When the detectability, retention and response models are learned.

Once learned, a model stays until retraining is asked for, or [detectability] or the digest rule
changes, so that old samples keep their numbers. One that lacked data is tried again as more comes.
"""

from percell.building.detectability import learn_detectability, model_request, trains_on_runs
from percell.building.response import learn_response
from percell.building.retention import learn_retention
from percell.job import Job
from percell.loading.activation import Selection
from percell.storage.state import recall, remember
from percell.storage.statements import replace_rows

# Each call stores a model or its stand-in, and says whether it is settled.
_MODELS = {
    "detectability": (learn_detectability, "O_i, APEX and amounts"),
    "retention": (learn_retention, "emPAI values"),
    "response": (learn_response, "amounts"),
}
_PLENTY = 200_000  # rows. What failed on so many is tried again only when they have doubled


def learn_models(job: Job, selection: Selection, *, retrain: bool) -> None:
    connection, request = job.connection, model_request(job, selection)
    is_anew = retrain or (recall(connection, "model") or {}).get("request") != request
    stored = [] if is_anew else connection.execute("from raw.learning").fetchall()
    state = {model: (n_records, is_settled) for model, n_records, is_settled in stored}
    loaded = dict(job.ours.execute("from intermediate.int_learning_data").fetchall())
    for model, (learn, results) in _MODELS.items():
        n_tried, is_settled = state.get(model, (0, False))
        is_worth_trying = loaded[model] > 0 and (n_tried or 0) < max(_PLENTY, loaded[model] / 2)
        if model in state and (is_settled or not is_worth_trying):
            continue
        is_settled = learn(job)
        is_of_runs = model != "detectability" or trains_on_runs(job.project)
        state[model] = loaded[model] if is_of_runs else None, is_settled
        if is_settled and n_tried:
            job.warn(
                f"there is now enough data to learn the {model} model, so the {results} of earlier"
                " samples have shifted. The model stays from here on"
            )
    replace_rows(connection, "raw.learning", [(model, *row) for model, row in state.items()])
    remember(connection, "model", {"request": request})
