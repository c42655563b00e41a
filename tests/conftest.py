import os
from pathlib import Path

import pytest
from hypothesis import settings

from support.projects import Folder

# The blank warehouse of these tests stays out of the user's own cache.
os.environ["XDG_CACHE_HOME"] = str(Path(__file__).parents[1] / ".pytest_cache")

settings.register_profile("percell", derandomize=True, deadline=None, max_examples=40)
settings.load_profile("percell")


@pytest.fixture(scope="session")
def data():
    """The folder of public data; a test that asks for it is skipped where it is absent."""
    folder = Path(os.environ.get("PERCELL_DATA", Path(__file__).parents[2] / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip(f"no public data at {folder}; set PERCELL_DATA")
    return folder


@pytest.fixture
def folder(tmp_path):
    """A small made-up project; see `support.projects.Folder`."""
    return Folder(tmp_path)
