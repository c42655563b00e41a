"""Long lists in messages. The SQL's notes have the macro `some_of` for the same."""

from collections.abc import Iterable


def first_of(items: Iterable[object], most: int, noun: str = "") -> list[str]:
    """The first items, and then one such as "and 3 more" in place of the rest."""
    texts = list(map(str, items))
    if len(texts) > most:
        texts[most:] = [f"and {len(texts) - most:,} more {noun}".rstrip()]
    return texts


def some(names: Iterable[object], most: int = 4) -> str:
    """Such as "a, b and 3 more"."""
    texts = first_of(names, most)
    return " ".join([", ".join(texts[:most]), *texts[most:]])
