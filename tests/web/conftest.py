"""One server for all tests that need a running one, as its workers take seconds to start."""

import pytest
from web.serving import running_server


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with running_server(tmp_path_factory.mktemp("server")) as running:
        yield running
