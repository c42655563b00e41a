"""Labelled samples for `init`: the channels of each plex, and a draft of their sheet."""

from collections import Counter, defaultdict
from pathlib import Path

from percell.ingest.base.wording import some
from percell.ingest.searches.channels import Channel
from percell.starting.entries import Entry, File
from percell.starting.sheets import Row, rows_of, runs_of, stated_design, write_sheet

# As int_channels has it. Comparing such a condition would make samples of its channels.
_ROLES = ("norm", "reference", "bridge", "pool", "pooled", "carrier", "empty", "unused")


def labelled_runs(files: list[File]) -> dict[str, tuple[str, list[Channel]]]:
    """The plex and the channels of each labelled run, as its file has them."""
    runs = runs_of(files)
    design = stated_design(runs)
    found = {}
    for file in (file for file in files if file.contents.channels):
        named = (str(run.name) for own, run in runs if own is file)
        for written, name in zip(file.contents.runs, named, strict=False):
            channels = [c for c in file.contents.channels if c.run == written.name]
            found[name] = design[name].sample or name, channels
    return found


def channel_design(files: list[File], listed: dict[str, Row]) -> dict[str, Row]:
    """A row for each channel that holds a sample. `listed` has a sheet's row for each run."""
    sheets = [row for file in files if file.is_in("samples") for row in rows_of(file)]
    by_sample = {row["sample"]: row for row in sheets if not row["label"]}
    design = {}
    for run, (plex, channels) in labelled_runs(files).items():
        own = listed.get(run, {})
        rows = {row["label"]: row for row in sheets if row["label"] and _is_beside(row, own)}
        plex = own.get("plex") or plex
        for channel in channels:
            named = (rows[name] for name in channel.spellings if name in rows)
            row = next(named, by_sample.get(channel.stated_sample, {}))
            name = row["sample"] if row.get("has_sample") else channel.stated_sample
            condition = row.get("condition") or channel.stated_condition
            role = row.get("role") or ((condition or "").lower() in _ROLES and "other")
            if role in (False, "sample") and not (channel.is_empty or row.get("is_excluded")):
                sample = name or f"{plex}_{channel.label}"
                design[f"{plex} {channel.label}"] = row | {
                    "sample": sample,
                    "condition": condition,
                    "looks_like": channel.looks_like,
                }
    return design


def odd_channels(design: dict[str, Row]) -> list[str]:
    """What to say of the samples whose signal is far from the other channels'."""
    found = defaultdict(list)
    for name, row in design.items():
        found[row.get("looks_like")].append(name)
    return [
        f"These channels look {words}: {some(found[role], 6)}. If so, give them the role `{role}`."
        for role, words in (("carrier", "like carriers"), ("empty", "empty"))
        if found[role]
    ]


def draft_channels(files: list[File], folder: Path) -> Entry:
    """A row for each label of each plex; or of each run, if the files do not group the runs."""
    runs = labelled_runs(files)
    sizes = Counter(plex for plex, _ in runs.values())
    is_by_run = len(runs) > 1 and max(sizes.values()) == 1
    filled = {
        (plex, c.label) for plex, channels in runs.values() for c in channels if not c.is_empty
    }
    rows = {
        (plex, c.label): [
            *[plex] * (1 + is_by_run),
            *(c.label, c.stated_sample, c.stated_condition),
            "" if (plex, c.label) in filled else "empty",
        ]
        for plex, channels in runs.values()
        for c in channels
    }
    header = ["run"] * is_by_run + ["plex", "label", "sample", "condition", "role"]
    entry = write_sheet(folder, header, rows.values())
    entry.doubts.append(
        "This is a draft. Give each channel its condition, and the role `reference` to a pool that"
        " bridges the plexes." + " Give one plex to runs that are its fractions." * is_by_run
    )
    return entry


def _is_beside(row: Row, own: Row) -> bool:
    """Whether two rows of a sheet are of one plex."""
    if not own:
        return False
    return bool(row["fits_any_run"]) or (row["plex"] or row["run"]) == (own["plex"] or own["run"])
