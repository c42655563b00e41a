"""The runs of an mzTab file, and the samples, fractions and conditions that its metadata state."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from percell.ingest.searches import hits

_UNDESCRIBED = ("null", "", "no description given")  # the last is OpenMS's


class Stated(NamedTuple):
    stated_sample: str | None
    stated_condition: str | None
    stated_fraction: str | None


def locations(metadata: Mapping[str, str]) -> dict[str, str]:
    """Of each run, by its reference, such as `ms_run[1]`."""
    found = {}
    for key, location in metadata.items():
        if re.fullmatch(r"ms_run\[\d+\]-location", key):
            reference = key.removesuffix("-location")
            found[reference] = reference if location in ("null", "") else location
    return found


def run_names(metadata: Mapping[str, str]) -> dict[str, str | None]:
    return hits.name_runs(locations(metadata))


def references(metadata: Mapping[str, str], key: str) -> list[str]:
    return re.findall(r"\w+\[\d+\]", metadata.get(key, "").lower())


def design(metadata: Mapping[str, str]) -> dict[str, Stated]:
    """By run. The runs of an assay are fractions, and the assays of a sample are injections.

    A sample of one run keeps the run's name.
    """
    names = run_names(metadata)
    assays = defaultdict(list)  # labelled samples share their runs
    for key in metadata:
        if match := re.fullmatch(r"(assay\[\d+\])-ms_run_ref", key):
            runs = tuple(run for run in references(metadata, key) if names.get(run))
            assays[runs].append(match[1])
    uses = Counter(names[run] for runs in assays for run in runs)
    conditions, materials = conditions_of_assays(metadata), _materials(metadata)
    samples = defaultdict(list)
    for runs, (assay, *channels) in assays.items():
        if runs and all(uses[names[run]] == 1 for run in runs):
            material = None if channels else materials.get(assay)
            condition = _only({conditions.get(each) for each in (assay, *channels)})
            samples[material or assay, condition].append(runs)
    titles = [_description(metadata, reference) for reference, _ in samples]
    stated = {}
    for described, ((_, condition), injections) in zip(titles, samples.items(), strict=True):
        title = described if titles.count(described) == 1 else None
        is_pooled = sum(map(len, injections)) > 1
        sample = (title or names[injections[0][0]]) if is_pooled else None
        for runs in injections:
            for place, run in enumerate(runs, 1):
                fraction = metadata.get(f"{run}-fraction", str(place)) if is_pooled else None
                stated[names[run] or ""] = Stated(sample, condition, fraction)
    return stated


def _materials(metadata: Mapping[str, str]) -> dict[str, str]:
    """The sample of each assay. One sample for all may be no more than a note of the species."""
    found = {
        key.removesuffix("-sample_ref"): sample
        for key in metadata
        if key.endswith("-sample_ref")
        for sample in references(metadata, key)
    }
    return found if len(set(found.values())) > 1 else {}


def conditions_of_assays(metadata: Mapping[str, str]) -> dict[str, str | None]:
    """Of each assay: its study variable, if that is described and it has no other."""
    found = defaultdict(set)
    for key in metadata:
        if match := re.fullmatch(r"(study_variable\[\d+\])-assay_refs", key):
            for assay in references(metadata, key):
                found[assay].add(_description(metadata, match[1]))
    return {assay: _only(described) for assay, described in found.items()}


def _description(metadata: Mapping[str, str], reference: str) -> str | None:
    text = metadata.get(f"{reference}-description", "")
    return None if text.lower() in _UNDESCRIBED else text


def _only(values: set[str | None]) -> str | None:
    return next(iter(values)) if len(values) == 1 else None
