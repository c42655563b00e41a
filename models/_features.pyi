import numpy as np

_Sequences = tuple[np.ndarray, ...]

def fill(
    features: np.ndarray,
    summed: np.ndarray,
    peptides: _Sequences,
    before: _Sequences,
    after: _Sequences,
    /,
) -> None: ...
