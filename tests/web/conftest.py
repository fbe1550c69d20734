"""The application in this process, and one server for all tests that need a running one."""

import pytest
from web.ordering import NoProcesses
from web.serving import running_server

from tafelwerk.web.app import make_app


@pytest.fixture(scope="session")
def client():
    return make_app(NoProcesses()).test_client()


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with running_server(tmp_path_factory.mktemp("server")) as running:
        yield running
