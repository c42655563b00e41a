"""Settings for percell's own processes, which a library must not make for its caller."""

import atexit
import gc
import os
import sys
from importlib.abc import MetaPathFinder

_NEED_PANDAS = ("anndata", "pyspark")


class _WithoutPandas(MetaPathFinder):
    """pyarrow and DuckDB import pandas wherever it is installed, which takes a second."""

    def find_spec(self, name: str, *_: object) -> None:
        if name == "pandas" and sys.modules.keys().isdisjoint(_NEED_PANDAS):
            raise ModuleNotFoundError("percell runs without pandas", name=name)


def prepare_process() -> None:
    for stream in (sys.stdout, sys.stderr):  # a name that the console cannot show is no error
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    sys.meta_path.insert(0, _WithoutPandas())
    # Our matrices are too small for BLAS's threads, which would spin beside DuckDB's.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Nearly all objects live as long as the process, so looking for garbage is wasted time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
