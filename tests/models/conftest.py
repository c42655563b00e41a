import pytest

from percell.models.training import train
from support.labels import RULE, simulated_labels


@pytest.fixture(scope="session")
def network_model():
    return train(simulated_labels(4000), "calibrated", RULE)


@pytest.fixture(scope="session")
def forest_model():
    return train(simulated_labels(400), "vogel2008", RULE)


@pytest.fixture(scope="session", params=["network_model", "forest_model"])
def model(request):
    return request.getfixturevalue(request.param)
