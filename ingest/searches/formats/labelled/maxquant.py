"""MaxQuant's channels. Old versions number reporters from 0, and new ones from 1.

The columns of each experiment stand beside totals over all of them. In SILAC, `Intensity` is the
sum of the channels, and `Ratio H/L` is a separate estimate, which is not used.
"""

import re
from collections import defaultdict

from percell.ingest.base.kits import label_of
from percell.ingest.searches.channel_columns import Plexes, spread_labels, take_labels
from percell.ingest.searches.formats.declared import by_run, run_columns
from percell.ingest.searches.plans import Plan

_CORRECTED = r"Reporter intensity corrected (\d+)"
_PLAIN = r"Reporter intensity (?:not corrected )?(\d+)"
_SILAC = r"Intensity (?-i:([LMH]))"
_RATIO = re.compile(r"(?i)ratio.[hm].l.*|labeling.state")


def take_channels(plan: Plan, precursor: str | None = None) -> bool:
    """Whether the table has any."""
    plexes = _reporters(plan)
    if not plexes and any(map(_RATIO.fullmatch, plan.table.headers)):
        plexes = _columns(plan, _SILAC)
    if not plexes:
        return False
    totals = plexes.pop("", {})
    if len(plexes) > 1:
        spread_labels(plan, plexes, run_columns(plan, "Intensity (.+)"))
        return True
    for name, columns in plexes.items():
        totals = columns
        plan.name_run(name)
        plan.take(intensity=f"Intensity {name}")
    if precursor:
        plan.take(intensity=precursor)
    take_labels(plan, totals)
    return True


def _reporters(plan: Plan) -> dict[str, dict[str, int]]:
    """Those corrected for impurities, if every channel has them."""
    corrected, plain = _columns(plan, _CORRECTED), _columns(plan, _PLAIN)
    if not (corrected and plain):
        return corrected or plain
    headers = [plan.table.headers[c] for columns in corrected.values() for c in columns.values()]
    if _numbers(corrected) == _numbers(plain) and plan.filled(*headers):
        return corrected
    plan.notes.append(
        "Its corrected reporter intensities are empty, or do not match the plain ones in number."
        " The plain ones are read, which are not corrected for impurities."
    )
    return plain


def _numbers(plexes: Plexes) -> set[str]:
    return {label for columns in plexes.values() for label in columns}


def _columns(plan: Plan, pattern: str) -> dict[str, dict[str, int]]:
    """By experiment, with the totals under ""."""
    spelled = re.compile(f"{pattern}(?: (.+))?".replace(" ", "[ ._]"), re.IGNORECASE)
    found: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for place, header in enumerate(plan.table.headers):
        if match := spelled.fullmatch(header):
            found[match[2] or ""][str(label_of(match[1]))] = place
    written = list(found)
    runs = by_run(plan, {place: name for place, name in enumerate(written) if name})
    plexes = {run: found[written[place]] for run, place in runs.items()}
    return plexes | ({"": found[""]} if "" in found else {})
