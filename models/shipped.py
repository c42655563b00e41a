"""The models that come with percell, made by scripts/train_shipped_models.py."""

from importlib.resources import files

_ENZYMES = {"[KR]|{P}": "trypsin", "[KR]|[X]": "trypsin_p"}
FILE_OF_RULE = {
    f"{rule};{missed}": f"{enzyme}_{missed}.json.gz"
    for rule, enzyme in _ENZYMES.items()
    for missed in range(3)
}


def shipped_model(digest_rule: str) -> bytes | None:
    """The saved model for a digest rule, or None where percell has none."""
    if digest_rule not in FILE_OF_RULE:
        return None
    return (files("percell.models") / "trained" / FILE_OF_RULE[digest_rule]).read_bytes()
