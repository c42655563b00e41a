"""The in-silico digest, with the limits of Lu et al. 2007 and Vogel and Marcotte 2008.

Proteins lie end to end, and are cut into fragments at every site. A peptide is a run of
fragments, so its mass and its residue counts are differences of running sums.
"""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from percell.ingest.base import buffers
from percell.ingest.base.buffers import Bytes, Positions, numbers, ranges
from percell.ingest.base.records import COUNTED, DIGEST
from percell.ingest.base.residues import RESIDUE_MASSES, WATER
from percell.ingest.proteome.enzymes import DigestRule

MIN_LENGTH = 3
MIN_MASS, MAX_MASS = 250, 7500

_BATCH_RESIDUES = 250_000
_STOP = ord("*")
# Whole nanodaltons add up exactly, so a peptide's mass does not depend on its place in a batch.
_NANO = 10**9
_MASSES = np.array(
    [round(RESIDUE_MASSES.get(chr(byte), RESIDUE_MASSES["X"]) * _NANO) for byte in range(256)]
)
# No peptide under MAX_MASS has enough of one residue to overflow its byte.
_COUNTS = [
    np.array([256 ** residues.index(chr(b)) if chr(b) in residues else 0 for b in range(256)])
    for residues in COUNTED
]


def digest(accessions: pa.Array, sequences: pa.Array, rule: DigestRule) -> Iterator[pa.RecordBatch]:
    """Yield the rows of `records.DIGEST`; no protein is split.

    A peptide that a protein repeats has a row each time. None spans a stop.
    """
    accessions = buffers.whole(accessions).cast(pa.string())
    residues, bounds = buffers.unpack(sequences)
    is_site = np.zeros((256, 256), bool)
    for before, after in rule.sites:
        is_site[ord(before), ord(after)] = True
    is_site[_STOP, :] = is_site[:, _STOP] = True
    for first, last in buffers.batches(bounds, _BATCH_RESIDUES):
        batch = _digest_batch(
            accessions[first:last],
            residues[bounds[first] : bounds[last]],
            bounds[first : last + 1] - bounds[first],
            is_site,
            rule.missed_cleavages,
        )
        if len(batch):
            yield batch


def _digest_batch(
    accessions: pa.Array,
    residues: Bytes,
    bounds: Positions,
    is_site: NDArray[np.bool_],
    max_missed: int,
) -> pa.RecordBatch:
    is_cut = np.ones(len(residues) + 1, bool)
    is_cut[1:-1] = is_site.take(residues[:-1].astype(np.uint16) << 8 | residues[1:])
    is_cut[bounds] = True
    cuts = np.flatnonzero(is_cut)
    starts = cuts[:-1]
    protein = np.searchsorted(bounds, starts, side="right") - 1

    # Each candidate runs from fragment `first` up to, but without, fragment `last`.
    is_barrier = np.append(residues[starts] == _STOP, True)
    is_barrier[np.searchsorted(cuts, bounds)] = True
    barriers = np.flatnonzero(is_barrier)
    fragments = np.arange(len(starts))
    room = np.repeat(barriers[1:], np.diff(barriers)) - fragments
    room = np.where(residues[starts] == _STOP, 0, np.minimum(room, max_missed + 1))
    first, last = np.repeat(fragments, room), ranges(fragments + 1, room)

    def running_sum(values: Positions) -> Positions:
        """It may wrap around, which its differences undo."""
        return np.concatenate([[0], np.add.reduceat(values.take(residues), starts).cumsum()])

    weights = running_sum(_MASSES)
    mass = (weights[last] - weights[first] + round(WATER * _NANO)) / _NANO
    length = cuts[last] - cuts[first]
    fits = (length >= MIN_LENGTH) & (mass >= MIN_MASS) & (mass <= MAX_MASS)
    # The fully cleaved ones come first, so that the others' counts are one run of zeros.
    is_cleaved = last - first == 1
    kept = np.concatenate([np.flatnonzero(fits & is_cleaved), np.flatnonzero(fits & ~is_cleaved)])
    first, last, mass, length = first[kept], last[kept], mass[kept], length[kept]

    missed = last - first - 1
    columns = [
        accessions.take(numbers(protein[first])),
        numbers((starts - bounds[protein] + 1)[first].astype(np.int32)),
        numbers(length.astype(np.int16)),
        numbers(mass),
        numbers(missed.astype(np.int8)),
        *(numbers((n[last] - n[first]) * (missed == 0)) for n in map(running_sum, _COUNTS)),
    ]
    return pa.RecordBatch.from_arrays(columns, names=list(DIGEST))
