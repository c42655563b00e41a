"""One module for each search engine's output, behind one interface."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from percell.ingest.reading import Destination, Options, Summary
from percell.ingest.tables.preview import Preview


@dataclass(frozen=True)
class Format:
    """A format, named as its module is. The module is imported when it is first asked."""

    name: str

    def detect(self, preview: Preview) -> bool:
        """Whether the start of a file is this format's."""
        detect: Callable[[str], bool] = import_module(f"{__name__}.{self.name}").detect
        return detect(preview.head)

    def read(self, path: Path, options: Options, destination: Destination) -> Summary:
        summary: Summary = import_module(f"{__name__}.{self.name}").read(path, options, destination)
        return summary


FORMATS: tuple[Format, ...] = ()


def detect_format(preview: Preview) -> Format | None:
    return next((known for known in FORMATS if known.detect(preview)), None)
