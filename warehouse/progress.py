"""How a job tells its caller what it is doing."""

from typing import Protocol


class Progress(Protocol):
    def __call__(self, step: str, item: str, done: int = 0, total: int = 0) -> None:
        """`total` is 0 where it is not known."""


def silent(step: str, item: str, done: int = 0, total: int = 0) -> None:
    """Show no progress."""
