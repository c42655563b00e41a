"""The channels of a file's labelled runs: what the file says of each, and what its signal does."""

import re
from statistics import median
from typing import NamedTuple

from percell.ingest.base.kits import Kit, Stated
from percell.ingest.base.reading import Destination, Summary
from percell.ingest.base.wording import some

_FOLD = 8  # from the median channel's signal. MaxQuant's unused channels keep about a tenth
PULSED = re.compile(r"(?i)pulse|(?<![a-z])[pd]silac|dynamic.?silac|turnover")
NO_PRECURSORS = (
    "It has no precursor intensities, so amounts rest on the summed reporter ions. Those flatten"
    " the range from rare to abundant proteins; changes are not affected."
)


class Channel(NamedTuple):
    """A row of `records.CHANNELS`."""

    run: str | None
    place: int
    label: str
    spellings: list[str]
    stated_sample: str | None
    stated_condition: str | None
    stated_attributes: str | None
    is_empty: bool
    looks_like: str | None


def describe_labelling(summary: Summary, kit: Kit, has_precursors: bool) -> None:
    summary.kit = kit
    if not kit.has_reporters:
        summary.labelling = "precursors"
        summary.remarks.append(
            "Its light and heavy channels are read as samples. If the label was pulsed, or marks"
            " spiked standards, they are none: percell does not analyse those."
        )
    elif has_precursors:
        summary.labelling = "reporters"
    else:
        summary.labelling = "reporters only"
        summary.notes += [NO_PRECURSORS] * (summary.intensity_kind != "scaled")
    if kit.is_assumed:
        summary.remarks.append(
            f"It gives only the order of its {len(kit.labels)} channels, which are taken to be"
            f" {some(kit.labels, 3)}. A sheet may give their numbers in place of these labels."
        )


def channels_of(destination: Destination, summary: Summary) -> list[Channel]:
    """None for a label-free file."""
    if not (kit := summary.kit):
        return []
    sums = ", ".join(f"coalesce(sum(channels[{i}]), 0)" for i, _ in enumerate(kit.labels, 1))
    runs = destination.fetch(
        f"select run, min(stated_sample), [{sums}] from {destination.rows}"
        " group by run order by min(row_number), run"
    )
    stated = {(said.experiment, said.label): said for said in kit.stated}
    channels = []
    for run, experiment, signals in runs:
        usual = median([signal for signal in signals if signal] or [0])
        for place, (label, signal) in enumerate(zip(kit.labels, signals, strict=True), 1):
            found = (stated.get((name, label)) for name in (run, experiment, None))
            said = next(filter(None, found), Stated(None, label))
            looks_like = "carrier" if signal > _FOLD * usual else None
            looks_like = "empty" if signal <= usual / _FOLD else looks_like
            design = said.sample, said.condition, said.attributes, said.is_empty or not signal
            channels.append(Channel(run, place, label, kit.spellings(place), *design, looks_like))
    return channels
