"""The one error that this package raises for bad input."""


class ModelError(Exception):
    """A model cannot be trained, read or applied; the message says why."""
