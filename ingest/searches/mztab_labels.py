"""The channels of an mzTab file: an assay is one label in the runs of a plex."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from percell.ingest.base.kits import Kit, Stated, by_mass, label_in
from percell.ingest.searches import mztab_design
from percell.ingest.searches.mztab_sections import Section

Runs = tuple[str, ...]


@dataclass
class Channels:
    kit: Kit
    headers: dict[Runs, list[str | None]]  # for the runs of each plex, in the kit's order
    is_relative: bool  # its values only compare samples


def labels_of_assays(metadata: Mapping[str, str]) -> dict[str, str]:
    """Empty unless the assays have several labels."""
    labels = {}
    for key, term in metadata.items():
        if match := re.fullmatch(r"(assay\[\d+\])-quantification_reagent", key):
            names = term.strip("[] ").split(",")[2:]  # OpenMS gives the label as the term's value
            if found := next(filter(None, map(label_in, reversed(names))), None):
                labels[match[1]] = found[0]
    return labels if len(set(labels.values())) > 1 else {}


def channels_in(metadata: Mapping[str, str], section: Section, unit: str) -> Channels | None:
    """By the abundances of each `unit`: an assay, or a study variable that is one channel."""
    level = "peptide" if section.kind == "PEP" else "protein"
    labels, names = labels_of_assays(metadata), mztab_design.run_names(metadata)
    conditions = mztab_design.conditions_of_assays(metadata)
    plexes: dict[Runs, dict[str, str]] = {}
    stated = []
    for header in section.matching(rf"{level}_abundance_{unit}\[\d+\]"):
        name = header.removeprefix(f"{level}_abundance_")
        assays = mztab_design.references(metadata, f"{name}-assay_refs") or [name]
        runs = tuple(
            names.get(run) or run
            for assay in assays
            for run in mztab_design.references(metadata, f"{assay}-ms_run_ref")
        )
        label = labels.get(assays[0])
        if not (label and runs) or len(assays) > 1 or label in plexes.setdefault(runs, {}):
            return None
        plexes[runs][label] = header
        stated.append(Stated(runs[0], label, None, conditions.get(assays[0])))
    if not plexes:
        return None
    kit = Kit(by_mass({label for plex in plexes.values() for label in plex}), stated=stated)
    headers = {runs: [plex.get(label) for label in kit.labels] for runs, plex in plexes.items()}
    written = metadata.get(f"{level}-quantification_unit", "")
    return Channels(kit, headers, bool(re.search("(?i)ratio|relative", written)))
