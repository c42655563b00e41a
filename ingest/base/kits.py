"""The labels of multiplexed samples: their kits, their spellings and their order of mass."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

PRECURSOR_LABELS = ("light", "medium", "heavy")  # of SILAC and dimethyl
_TMT = ("126", *(f"{mass}{atom}" for mass in range(127, 135) for atom in "NC"), "135N")
_ITRAQ = ("113", "114", "115", "116", "117", "118", "119", "121")
# The six-plex has one reporter at each whole mass, so its labels go without their letter.
_SIXPLEX = {"126": "126", "127": "127N", "128": "128C", "129": "129N", "130": "130C", "131": "131N"}
# Programs disagree on the order of the 32 and 35 channels of deuterated TMTpro.
_KITS = {4: _ITRAQ[1:5], 6: (*_SIXPLEX,), 8: _ITRAQ} | {n: _TMT[:n] for n in (10, 11, 16, 18)}
_ATOMS = ("", "N", "C", "D", "ND", "CD")  # in order of mass, within one whole mass

_KIT = r"(?:tmt(?:pro)?|itraq)(?:[\W_]*\d\d?(?!\d))?(?:[\W_]*plex)?(?:[\W_]*reagent)?[\W_]*"
_REPORTER = re.compile(
    rf"(?i)(?<![a-z\d])(?:x|{_KIT})?(11[3-9]|12[16-9]|13[0-5])(?:[ _-]?([nc]d?|d))?(?![a-z\d])"
)
_PRECURSOR = re.compile(r"(?i)(?<![a-z])(?:(?:silac|dimethyl)[\W_]*)?(light|medium|heavy)(?![a-z])")
_SHORT = {"l": "light", "m": "medium", "h": "heavy", "dimethyl0": "light", "dimethyl4": "medium"}
_SHORT |= {"dimethyl6": "heavy", "dimethyl8": "heavy", "intermediate": "medium"}
_WORDS = re.compile(
    r"(?i)^(?:(?:channel|ch|label|reporter|intensity|corrected|abundance|tmt(?=_))[\W_]*)+"
)


class Stated(NamedTuple):
    """What a file says of one label, in one of its experiments or runs, or in all."""

    experiment: str | None
    label: str
    sample: str | None = None
    condition: str | None = None
    attributes: str | None = None  # as `stated_attributes` of a record
    is_empty: bool = False


@dataclass
class Kit:
    """The channels of a file, in the order of its records' `channels`."""

    labels: list[str]
    first_number: int = 1  # of a file that numbers them
    is_assumed: bool = False  # the file gives only their order
    stated: list[Stated] = field(default_factory=list)

    @property
    def has_reporters(self) -> bool:
        """Whether it is measured in fragment spectra, as TMT and iTRAQ are."""
        return self.labels[0] not in PRECURSOR_LABELS

    def spellings(self, place: int) -> list[str]:
        """What a sheet may call the channel at this place from 1. `#3` is the third.

        127 is 127N only where there is no 127C.
        """
        label = self.labels[place - 1]
        is_alone = sum(other[:3] == label[:3] for other in self.labels) == 1 or label == "131N"
        bare = [label[:3]] if is_alone and _SIXPLEX.get(label[:3]) == label else []
        number = int(label) if is_number(label) else place - 1 + self.first_number
        numbers = [f"#{number + 1 - self.first_number}", str(number)]
        return list(dict.fromkeys([label, _SIXPLEX.get(label, label), *bare, *numbers]))


def numbered_kit(n_channels: int, first: int = 1) -> Kit:
    """For channels that a file only numbers: the usual labels of so many, or else the numbers."""
    labels = _KITS.get(n_channels) or map(str, range(first, first + n_channels))
    return Kit(list(labels), first, is_assumed=n_channels in _KITS)


def kit_of(labels: Iterable[str]) -> tuple[Kit, list[str]]:
    """The kit of what `label_of` gave, and those in its order. Numbers may leave gaps."""
    ordered = by_mass(labels)
    if not all(map(is_number, ordered)):
        return Kit(ordered), ordered
    first, last = int(ordered[0]), int(ordered[-1])
    if first > 1 or last - first >= len(ordered):
        return Kit(ordered), ordered
    return numbered_kit(len(ordered), first), ordered


def label_in(header: str) -> tuple[str, str] | None:
    """The one label that a header names, and the rest of the header."""
    found = list(_REPORTER.finditer(header)) or list(_PRECURSOR.finditer(header))
    if len(found) != 1:
        return None
    match = found[0]
    label = (match[1] + (match[2] or "")).upper() if match.re is _REPORTER else match[1].lower()
    rest = f"{header[: match.start()]} {header[match.end() :]}"
    return label.replace("126C", "126"), rest.strip(" ._:,-")


def label_of(cell: str) -> str | None:
    """The label that a whole cell names, such as TMT127N or H; or the number of a channel."""
    text = _WORDS.sub("", cell.strip())
    if number := re.fullmatch(r"(\d\d?)(?:[.,]0)?", text):
        return str(int(number[1]))
    found = label_in(re.sub(r"[.,]0$", "", text))
    return found[0] if found and not found[1] else _SHORT.get(re.sub(r"\W", "", text.lower()))


def is_number(label: str) -> bool:
    return label.isdigit() and len(label) < 3


def by_mass(labels: Iterable[str]) -> list[str]:
    """127N is lighter than 127C, though it comes later in the alphabet."""

    def mass(label: str) -> tuple[int, int]:
        if label in PRECURSOR_LABELS:
            return PRECURSOR_LABELS.index(label), 0
        atoms = label.lstrip("0123456789")
        return int(label.removesuffix(atoms)), _ATOMS.index(atoms)

    return sorted(labels, key=mass)
