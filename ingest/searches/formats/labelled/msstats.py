"""MSstatsTMT's long table: a row for each feature, run and channel. A `Mixture` is a plex."""

import re
from collections import defaultdict

from percell.ingest.base.kits import Stated, kit_of, label_of
from percell.ingest.base.quoting import literal
from percell.ingest.base.wording import some
from percell.ingest.searches.channel_columns import by_label, take_labels
from percell.ingest.searches.plans import Plan
from percell.ingest.tables.values import means_missing

_SPECTRUM = r"(?i)\.(mzml|raw|d)_.*$"  # OpenMS numbers its runs, and names each row's file and scan


def take_channels(plan: Plan) -> None:
    table = plan.table
    if (channel := table.find("Channel")) is None:
        columns = by_label(plan, table.resolve("Channel *"))
        take_labels(plan, {label: c for plex in columns.values() for label, c in plex.items()})
        return
    plex = table.one("Mixture" if plan.has("Mixture") else plan.columns["run"][0])
    design = {n: c for n in ("Condition", "BioReplicate") if (c := table.find(n)) is not None}
    rows = table.distinct([plex, channel, *design.values()])
    written = {cell: label_of(cell) or "" for _, cell, *_ in rows}
    for cell, label in written.items():
        if not label:
            raise table.error(f"in column 'Channel', {cell!r} is no label or number of a channel")
    kit, labels = kit_of(set(written.values()))
    kit.stated = _stated(plan, rows, list(design), dict(zip(labels, kit.labels, strict=True)))
    values = []
    for label in labels:
        spelled = ", ".join(literal(cell) for cell in written if written[cell] == label)
        values.append(f"if({table.cell(channel)} in ({spelled}), value, null)")
    value = f"[nullif({plan.fields.pop('intensity')}, 0)]"
    plan.columns["channels"] = [table.headers[channel], *plan.columns.pop("intensity")]
    plan.set_channels(kit, f"list_transform({value}, lambda value: [{', '.join(values)}])[1]")
    plan.merge = "sum"
    if any(re.search(_SPECTRUM, cell) for cell in plan.sample("Reference")):
        plan.take(spectrum="Reference")
        plan.cut_run(_SPECTRUM)
    fraction = plan.text("Fraction") if plan.has("Fraction") else "'1'"
    plan.state(sample=table.name(plex), fraction=fraction)


def _stated(
    plan: Plan, rows: list[tuple[str, ...]], design: list[str], labels: dict[str, str]
) -> list[Stated]:
    """`rows` have a plex, a channel, and a cell for each of the columns in `design`."""
    said: defaultdict[tuple[str, str], defaultdict[str, list[str]]]
    said = defaultdict(lambda: defaultdict(list))
    for plex, channel, *cells in rows:
        for column, cell in zip(design, cells, strict=True):
            known = said[plex, labels[str(label_of(channel))]][column]
            known += [cell] * (cell not in known and not means_missing(cell))
    stated = []
    for (plex, label), known_of in said.items():
        if len(conditions := known_of["Condition"]) > 1:
            raise plan.table.error(
                f"the label {label} of {plex!r} is given to the conditions {some(conditions)}."
                " One label holds one sample"
            )
        attributes = "\n".join(f"bioreplicate\t{name}" for name in known_of["BioReplicate"])
        stated.append(Stated(plex, label, None, min(conditions, default=None), attributes or None))
    return stated
