"""Proteome Discoverer's channels, under the many headers that its versions and R give them.

An abundance of reporters is their signal to noise or their intensity. Either serves for ratios.
"""

import re
from collections import defaultdict

from percell.ingest.base.kits import Kit, by_mass, label_of
from percell.ingest.base.quoting import literal
from percell.ingest.searches.channel_columns import spread_labels, take_labels
from percell.ingest.searches.plans import Plan
from percell.ingest.tables.families import positive

_CHANNEL = re.compile(
    r"(?i)(?:x|abundances?[\W_]+(?:(?P<kind>grouped|normali[sz]ed|scaled)[\W_]+)?"
    r"(?:(?P<file>f\d+)[\W_]+)?)?"
    r"(?P<label>1(?:1[3-9]|2[16-9]|3[0-5])(?:_?(?:[nc]d?|d))?|heavy|medium|light)"
    r"(?:[^\w/](?![\W_]*(?:1[1-3]\d|light|medium|count|variability)).*)?"
)
_REPORTER = re.compile(r"(?i)(average.)?reporter.s.?n|quan.channel")
_LABEL_FREE = re.compile(r"(?i)abundances?\W+(normalized\W+)?f\d+\W+(sample|control)\b.*")
_KINDS = ("", "normalized", "normalised", "grouped", "scaled")  # the least processed first
# Any other `Quan Info` marks a row that has no values, or whose peptide is shared.
_REJECTED = (
    "rejected|excluded|filtered|redundant|inconsistent|indistinguishable|noquanlabel|reliable"
)
_ITS_LABELS = r"(\d+x(Label|Dimethyl)[^\]]*\]|(N-Term|[A-Z]\d+)\((Label|Dimethyl)[^;]*)(; *)?"


def is_labelled(headers: list[str]) -> bool:
    """A condition may be called light, or 126: it takes two channels, and no plain samples."""
    channels = {match["label"].lower() for match in map(_CHANNEL.fullmatch, headers) if match}
    has_channels = len(channels) > 1 and not any(map(_LABEL_FREE.fullmatch, headers))
    return has_channels or any(map(_REPORTER.fullmatch, headers))


def take_channels_of_psms(plan: Plan) -> None:
    """A spectrum has all reporters, or else the abundance of its own label."""
    if "intensity" not in plan.fields:
        plan.take(intensity="Intensity")  # the height of the precursor's peak
    take_channels(plan)
    channel = plan.table.find("Quan Channel")
    if plan.kit or channel is None or not plan.has("Precursor Abundance", "Precursor Area"):
        return
    written = {cell: label_of(cell) for (cell,) in plan.table.distinct([channel])}
    labels = by_mass({"light", "heavy", *filter(None, written.values())})
    if not any(written.values()):
        return
    values = []
    for label in labels:
        spelled = ", ".join(literal(cell) for cell in written if written[cell] == label) or "null"
        has_label = f"{plan.table.cell(channel)} in ({spelled})"
        values.append(f"if({has_label}, nullif({plan.fields['intensity']}, 0), null)")
    plan.columns["channels"] = [plan.table.headers[channel], *plan.columns["intensity"]]
    plan.set_channels(Kit(labels), f"[{', '.join(values)}]")
    _tidy(plan)


def take_channels(plan: Plan) -> None:
    """Those of each file, such as F1, or else of the one plex."""
    kinds: defaultdict[str, defaultdict[str, dict[str, int]]] = defaultdict(
        lambda: defaultdict(dict)
    )
    for place, header in enumerate(plan.table.headers):
        if match := _CHANNEL.fullmatch(header):
            plexes = kinds[(match["kind"] or "").lower()]
            plexes[(match["file"] or "").upper()].setdefault(str(label_of(match["label"])), place)
    kind = next((kind for kind in _KINDS if kind in kinds), None)
    if kind is None or max(map(len, kinds[kind].values())) < 2:
        return
    if len(plexes := kinds[kind]) > 1:
        spread_labels(plan, plexes)
    else:
        [(file, columns)] = plexes.items()
        take_labels(plan, columns)
        if file:
            plan.state(sample=literal(file))
    if kind in ("grouped", "scaled") and _add_up_to_a_constant(plan):
        plan.intensity_kind = "scaled"
        plan.notes.append(
            "Its abundances are scaled for each row, so they give changes, and no amounts."
            " Export the plain or normalised abundances too."
        )
    _tidy(plan)


def _add_up_to_a_constant(plan: Plan) -> bool:
    """Scaling gives each row a mean of 100."""
    table = plan.table
    values = positive(table, (table.one(header) for header in plan.columns["channels"]))
    return bool(values) and values[-1] <= 101 * len(plan.columns["channels"])


def _tidy(plan: Plan) -> None:
    assert plan.kit
    verdict = f"lower(replace({plan.text('Quan Info')}, ' ', ''))"
    plan.exclude("rejected for quantification", f"regexp_matches({verdict}, '{_REJECTED}')")
    if not plan.kit.has_reporters:  # the light and the heavy form are one ion
        plan.rewrite("modified_peptide", _ITS_LABELS)
        plan.rewrite("modified_peptide", r"; *\]$", "]")
        plan.rewrite("modified_peptide", r".*\[\]$")
        if form := plan.fields.get("modified_peptide"):
            plan.fields["modified_peptide"] = f"nullif({form}, '')"
