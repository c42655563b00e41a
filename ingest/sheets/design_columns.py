"""What each column of a sample sheet is for, as far as the sheet alone shows."""

import re
from collections.abc import Mapping

from percell.ingest.base.reading import Column
from percell.ingest.sheets.channel_sheets import find_channels
from percell.ingest.sheets.designs import (
    BIOLOGICAL_REPLICATE,
    EXCLUDING,
    HEADERS,
    INCLUDING,
    Design,
)
from percell.ingest.sheets.run_names import is_file
from percell.ingest.sheets.sheet_rows import Places

NAME_THEM = 'name them: columns = { run = "...", sample = "...", condition = "..." }'


def find_roles(design: Design, named: Mapping[str, Column]) -> Places:
    """The named columns, and the others by header. `replicate` makes samples within a condition."""
    given = {role: design.table.resolve(column) for role, column in named.items()}
    places = {role: design.find(*headers)[:1] for role, headers in HEADERS.items()}
    places |= find_channels(design, named)
    replicate = design.find(*BIOLOGICAL_REPLICATE)[:1]
    if design.kind == "sdrf":
        places["run"] = [design.table.one("comment[data file]")]
        places["sample"] = [design.table.one("source name")]
        places["condition"] = design.factors
    elif design.kind == "fragpipe_manifest":
        places["condition"], places["sample"] = places["sample"], []
    elif places["label"]:
        if places["sample"] == design.find("experiment"):  # which is MaxQuant's name for a plex
            places["plex"], places["sample"] = places["plex"] or places["sample"], []
        places["plex"] = places["plex"] or _plex_by_another_name(design, places)
    elif design.kind == "msstats_annotation" and design.table.find("sample") is None:
        # Replicates may be numbered from 1 in each condition.
        places["sample"] = design.table.resolve(["Condition", "BioReplicate"])
    elif design.kind == "openms_design" and not places["sample"]:
        places["sample"] = places["injection"]
    if places["injection"] == design.find("injection") and _is_order(design, places):
        places["injection"] = []
    places |= given
    if any(map(design.values, places["fraction"] + places["injection"])):
        replicate = replicate or design.find("replicate", "R.Replicate")[:1]
    places["replicate"] = replicate
    if "run" not in given:
        places["run"] = _likeliest_runs(design, places)
    return places


def other_run_columns(design: Design, places: Places) -> list[int]:
    """Where else the runs may be, the likeliest first. Bare numbers need a header that says so."""
    taken = [
        c for role in ("condition", "fraction", "injection", "label", "role") for c in places[role]
    ]
    texts = [c for c in range(len(design.headers)) if c not in taken and _has_text(design, c)]
    known = design.find(*HEADERS["run"], *HEADERS["sample"]) + places["plex"]
    return [c for c in dict.fromkeys(known + texts) if c not in places["run"]]


def attribute_names(design: Design, places: Places) -> list[str | None]:
    """For each column, the attribute of the sample that it gives."""
    if design.kind != "sdrf":
        used = {c for at in places.values() for c in at}.difference(places["replicate"])
        used.difference_update(places["plex"], places["label"])
        used.update(design.find(*EXCLUDING, *INCLUDING))
        names = [" ".join(header.lower().split()) for header in design.headers]
        names = ["plex" if [c] == places["plex"] else name for c, name in enumerate(names)]
        return [name if name and c not in used else None for c, name in enumerate(names)]
    # R respells the brackets as dots.
    bracketed = r"(?:characteristics|factor.?value) *[\[.] *(.+?) *[\].]?"
    pattern = rf"{bracketed}|(?:comment *\[)?(batch|study)\]?"
    found = [re.fullmatch(pattern, header.lower()) for header in design.headers]
    terms = [match and (match[1] or match[2]) for match in found]
    factors = {c: terms[c] for c in design.factors}
    return [t if c in factors or t not in factors.values() else None for c, t in enumerate(terms)]


def _likeliest_runs(design: Design, places: Places) -> list[int]:
    """With no column that looks like one of runs, the samples are taken to name them."""
    known = [c for c in design.find(*HEADERS["run"]) if design.values(c)]
    if design.kind == "sdrf":
        return places["run"]
    if places["label"]:  # with neither runs nor plexes, the labels may head a matrix's columns
        return known[:1] or places["plex"] or places["label"]
    if places["fraction"]:
        known += design.find("name")  # MaxQuant's experimental design
    free = other_run_columns(design, places | {"run": places["sample"]})
    unique = [c for c in free if len(set(design.values(c))) == len(design.rows)]
    files = [c for c in unique if all(map(is_file, design.values(c)))]
    likely = [c for c in known if _has_text(design, c)] + files + [c for c in known if c in unique]
    if known or not places["sample"]:
        is_sheet = len(design.rows) > 1 or any(places.values())
        first = [] if 0 in places["condition"] else [0]
        likely += [*unique, *known, *free, *first] if is_sheet else []
    return likely[:1]


def _plex_by_another_name(design: Design, places: Places) -> list[int]:
    """Where labels repeat and no runs are named, experiments or batches can only be plexes."""
    labels = design.values(places["label"][0])
    if places["run"] or len(set(labels)) == len(labels):
        return []
    return design.find("experiment", "batch")[:1]


def _has_text(design: Design, column: int) -> bool:
    return not all(re.fullmatch(r"[-\d.,]+", value) for value in design.values(column))


def _is_order(design: Design, places: Places) -> bool:
    """Whether the injections are counted through the whole sheet, and not within each sample."""
    values = [value for column in places["injection"] for value in design.values(column)]
    samples = {tuple(row[c] for c in places["sample"]) for row in design.rows.values()}
    return len(set(values)) == len(values) and (len(samples) > 1 or not places["sample"])
