from contextlib import closing

import pytest

from percell.spark.cluster import Cluster
from support.clusters import MASTER, SMALL_DATA


@pytest.fixture(scope="module")
def small_data():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYSPARK_SUBMIT_ARGS", SMALL_DATA)
        yield


@pytest.fixture(scope="module")
def spark(small_data, tmp_path_factory):
    """A running cluster, which the module's jobs find and share."""
    with closing(Cluster(MASTER, tmp_path_factory.mktemp("spark") / "spark.log")) as cluster:
        yield cluster.session
