"""From the columns of a table's labels to its plan."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from percell.ingest.base.kits import Kit, Stated, by_mass, kit_of, label_in, numbered_kit
from percell.ingest.searches.plans import Plan

Plexes = Mapping[str, Mapping[str, int]]  # for each experiment, the column of each label


def by_label(plan: Plan, columns: Iterable[int]) -> Plexes:
    """Those of the columns that name a label, by the rest of their headers."""
    plexes: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for column in columns:
        if found := label_in(plan.table.headers[column]):
            label, rest = found
            if plexes[rest].setdefault(label, column) != column:
                raise plan.table.error(f"two columns hold the label {label} of one plex")
    return plexes


def take_labels(plan: Plan, columns: Mapping[str, int]) -> None:
    """One plex for each run, with a column for each label."""
    kit, labels = kit_of(columns)
    plan.take_channels(kit, [columns[label] for label in labels])


def take_in_order(plan: Plan, columns: Sequence[int], names: Sequence[str]) -> None:
    """Channels that are headed by their samples, so that only their order tells the label.

    FragPipe calls an empty one NA.
    """
    kit = numbered_kit(len(columns))
    found = [label_in(name) for name in names]
    labels = [each[0] for each in found if each]
    if len(set(labels)) == len(names) and (labels == by_mass(labels) or "D" in "".join(labels)):
        kit = Kit(labels)
    for label, name, each in zip(kit.labels, names, found, strict=True):
        is_empty = bool(re.fullmatch(r"(?i)na([._]+\d+)?", name))
        is_bare = is_empty or (each and re.fullmatch(r"(?i)|channel|sample", each[1]))
        kit.stated.append(Stated(None, label, None if is_bare else name, is_empty=is_empty))
    plan.take_channels(kit, columns)


def spread_labels(plan: Plan, plexes: Plexes, precursors: Mapping[str, int] | None = None) -> None:
    """A column for each label of each plex. `precursors` has a column for each plex."""
    kit, labels = kit_of({label for columns in plexes.values() for label in columns})
    totals = {name: column for name, column in (precursors or {}).items() if name in plexes}
    channels = {name: [at.get(label) for label in labels] for name, at in plexes.items()}
    plan.spread_channels(kit, channels, totals)
