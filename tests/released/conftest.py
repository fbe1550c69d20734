import shutil

import pytest
from released import observing


@pytest.fixture(scope="session")
def _prepared_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    observing.prepare_files(folder)
    return folder


@pytest.fixture
def _among_the_files(_prepared_files, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(_prepared_files, tmp_path / "files"))
