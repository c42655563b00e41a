"""FragPipe's channels: the reporters of Philosopher and IonQuant, SILAC, and tmt-report."""

import re
from statistics import median

from percell.ingest.base.kits import PRECURSOR_LABELS
from percell.ingest.base.quoting import literal
from percell.ingest.searches.channel_columns import spread_labels, take_in_order, take_labels
from percell.ingest.searches.formats.declared import by_run
from percell.ingest.searches.plans import Plan
from percell.ingest.searches.screening import HIGHEST_LOGARITHM
from percell.ingest.tables.families import numbers

# The channels follow the last of these that a table has.
_LAST = ("Mapped Proteins", "Indistinguishable Proteins", "Is Used", "Quan Usage", "Purity")
_BESIDE_CHANNELS = re.compile(r"(?i)(snr|resolution)[ ._].+")
_KIT_SIZES = (4, 6, 8, 10, 11, 16, 18, 32, 35)
_LABEL = re.compile(rf"(?i)(?:(.+)[ .])?({'|'.join(PRECURSOR_LABELS)})[ .]intensity")
_SITES = re.compile(r"_([A-Z]?\d+)+$")  # how an Index ends, as in P04637_S15
_LEAST_ABUNDANCE = 5  # in log2. Ratios lie around 0


def take_reporters(plan: Plan) -> bool:
    """Whether the table has any. They come last, in order of mass, under their samples' names."""
    table = plan.table
    if plan.has("Channel *"):
        columns = table.resolve("Channel *")
    else:
        last = max((c for name in _LAST if (c := table.find(name)) is not None), default=None)
        after = range(len(table.headers) if last is None else last + 1, len(table.headers))
        columns = [c for c in after if not _BESIDE_CHANNELS.fullmatch(table.headers[c])]
        is_sure = plan.has("Is Used", "Quan Usage") or len(columns) in _KIT_SIZES
        if len(columns) < 2 or not is_sure or any(numbers(table, c) is None for c in columns):
            return False
    names = [re.sub(r"(?i)^intensity[ .]", "", table.headers[column]) for column in columns]
    take_in_order(plan, columns, names)
    return True


def take_reporters_of_psms(plan: Plan) -> None:
    """A psm.tsv is one plex, which is named for its folder, and its runs are fractions."""
    if not take_reporters(plan):
        return
    path = plan.table.path.absolute()
    plex = plan.table.options.beside.get("sample") or path.parent.name
    plan.state(sample=literal(plex), fraction=plan.fields["run"])
    plan.fields.pop("stated_condition", None)
    plan.pooling_note = None


def take_precursor_labels(plan: Plan) -> None:
    plexes: dict[str, dict[str, int]] = {}
    for place, match in enumerate(map(_LABEL.fullmatch, plan.table.headers)):
        if match and not re.search(r"(?i)max.?lfq|unique|total", match[1] or ""):
            plexes.setdefault(match[1] or "", {})[match[2].lower()] = place
    if "" in plexes:
        take_labels(plan, plexes[""])
    else:
        spread_labels(plan, plexes)


def take_report(plan: Plan) -> None:
    """TMT-Integrator's abundance is a sample's log2 ratio to the reference, plus the reference's
    log2 intensity. It estimates that from the three most intense precursors.
    """
    table, reference = plan.table, plan.table.one("ReferenceIntensity")
    if plan.has("Peptide") and all(map(_SITES.search, plan.sample("Index"))):
        raise table.error(
            "this is TMT-Integrator's table of modified sites; give the psm.tsv files"
        )
    plan.is_filtered, plan.intensity_kind, plan.labelling = True, "molar", "reporters"
    plan.take(peptide="Peptide", protein=("ProteinID", "Protein ID", "Index"))
    after = enumerate(table.headers[reference + 1 :], reference + 1)
    runs = by_run(plan, {c: name for c, name in after if not re.match("RefD?Int_", name)})
    seen = [value for column in list(runs.values())[:50] for value in numbers(table, column) or ()]
    plan.spread({}, runs)
    if max(seen, default=0) < HIGHEST_LOGARITHM:
        assert plan.runs
        is_ratio = median(seen or [0]) < _LEAST_ABUNDANCE
        exponent = f"x + {table.number(reference)}" if is_ratio else "nullif(x, 0)"
        values = table.numbers(list(runs.values()), high=HIGHEST_LOGARITHM)
        plan.runs.intensities = f"list_transform({values}, lambda x: power(2, {exponent}))"
    plan.remarks.append(
        "TMT-Integrator has filtered and bridged these values already. They name no plex, so give"
        " each sample's in a column `plex` of the sheet. The psm.tsv files give better tests."
    )
