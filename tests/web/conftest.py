"""The application in this process, one server for all tests that need it, and a browser."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright
from web.ordering import NoProcesses
from web.serving import PATIENCE, running_server

from tafelwerk.web.app import make_app

# The browser is to speak to nobody but the server.
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


@pytest.fixture(scope="session")
def client():
    return make_app(NoProcesses()).test_client()


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with running_server(tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if not program:
        give_up = pytest.fail if os.environ.get("TAFELWERK_NEEDS_BROWSER") else pytest.skip
        give_up("no Chromium is on PATH, so the forms were not tried in a browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


def is_fault(line):
    return line.type == "error" and "ERR_CONNECTION_REFUSED" not in line.text


@pytest.fixture
def page(browser, server):
    """A tab in which no script may fail, and which may ask only the server for anything."""
    with browser.new_context(base_url=server.address, locale="en-GB") as context:
        tab = context.new_page()
        tab.set_default_timeout(PATIENCE * 1000)
        errors = []
        addresses = []
        tab.on("pageerror", lambda error: errors.append(error))
        tab.on("console", lambda line: is_fault(line) and errors.append(line.text))
        tab.on("request", lambda request: addresses.append(request.url))
        yield tab
    assert errors == []
    assert [url for url in addresses if not url.startswith((server.address, "blob:"))] == []
