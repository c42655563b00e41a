"""One module for each search engine's output, behind one interface."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module

from percell.ingest.base.reading import Reader
from percell.ingest.searches.formats import (
    alphapept,
    flashlfq,
    fragpipe,
    maxquant,
    metamorpheus,
    msstats,
    peaks,
    proline,
    proteome_discoverer,
    quantms,
    sage,
)
from percell.ingest.searches.formats.declared import Layout, find_layout, read_layout
from percell.ingest.searches.formats.dia import (
    alphadia,
    diann,
    openswath,
    plgs,
    skyline,
    spectronaut,
)
from percell.ingest.searches.formats.psms import crux, mascot_csv, msgf, percolator
from percell.ingest.tables.preview import Preview


@dataclass(frozen=True)
class Format:
    name: str
    detect: Callable[[Preview], bool]
    read: Reader
    is_cut_down: Callable[[Preview], bool] = lambda _: False


def _table(name: str, layouts: Sequence[Layout]) -> Format:
    return Format(
        name,
        lambda preview: find_layout(layouts, preview) is not None,
        partial(read_layout, name, layouts),
        lambda preview: bool((found := find_layout(layouts, preview)) and found[0].is_cut_down),
    )


def _document(name: str) -> Format:
    """A format whose module has its own `detect` and `read`, and is imported when first asked."""
    module = partial(import_module, f"{__name__}.documents.{name}")
    return Format(
        name,
        lambda preview: module().detect(preview.head),
        lambda path, options, destination: module().read(path, options, destination),
    )


FORMATS = (
    _table("maxquant", maxquant.LAYOUTS),
    _table("fragpipe", fragpipe.LAYOUTS),
    replace(_table("sage", sage.LAYOUTS), read=sage.read),
    _table("percolator", percolator.LAYOUTS),
    _table("diann", diann.LAYOUTS),
    _table("mascot_csv", mascot_csv.LAYOUTS),
    _table("proteome_discoverer", proteome_discoverer.LAYOUTS),
    _table("spectronaut", spectronaut.LAYOUTS),
    _table("plgs", plgs.LAYOUTS),
    _table("msstats", msstats.LAYOUTS),
    _table("alphadia", alphadia.LAYOUTS),
    _table("alphapept", alphapept.LAYOUTS),
    _table("peaks", peaks.LAYOUTS),
    _table("proline", proline.LAYOUTS),
    _table("flashlfq", flashlfq.LAYOUTS),
    _table("metamorpheus", metamorpheus.LAYOUTS),
    _table("openswath", openswath.LAYOUTS),
    _table("skyline", skyline.LAYOUTS),
    _table("msgf", msgf.LAYOUTS),
    _table("crux", crux.LAYOUTS),
    _table("quantms", quantms.LAYOUTS),
    _document("protxml"),
    _document("pepxml"),
    _document("mzidentml"),
    _document("mztab"),
    _document("idxml"),
    _document("xtandem"),
)


def detect_format(preview: Preview) -> Format | None:
    return next((known for known in FORMATS if known.detect(preview)), None)
