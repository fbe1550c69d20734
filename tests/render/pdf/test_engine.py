import builtins
import os
import platform
import sys
from contextlib import nullcontext
from ctypes.macholib.dyld import dyld_find

import pytest
from support import faults, write

import tafelwerk
from tafelwerk.render.pdf import engine, internals


@pytest.fixture
def on_macos(monkeypatch):
    """Importing WeasyPrint looks for Pango as ctypes does on macOS. Yields what it finds."""
    found = []
    real_import = builtins.__import__

    def import_on_macos(name, *arguments, **options):
        if name != "weasyprint":
            return real_import(name, *arguments, **options)
        try:
            return found.append(dyld_find("libpango-of-this-test.dylib"))
        except ValueError as error:
            raise OSError(error) from None

    monkeypatch.setattr(platform, "system", lambda: "Darwin")
    monkeypatch.setattr(builtins, "__import__", import_on_macos)
    monkeypatch.delenv("DYLD_FALLBACK_LIBRARY_PATH", raising=False)
    monkeypatch.delenv("HOMEBREW_PREFIX", raising=False)
    return found


@pytest.mark.parametrize("named_by_the_shell", [False, True])
def test_homebrews_pango_is_found(on_macos, monkeypatch, named_by_the_shell):
    library = write("brew/lib/libpango-of-this-test.dylib", "").resolve()
    prefix = str(library.parents[1])
    if named_by_the_shell:
        monkeypatch.setenv("HOMEBREW_PREFIX", prefix)
    else:
        monkeypatch.setattr(engine, "_HOMEBREW_ON_APPLE_SILICON", prefix)
    engine.load()
    assert on_macos == [str(library)]
    assert "DYLD_FALLBACK_LIBRARY_PATH" not in os.environ


def test_condas_pango_is_found_on_windows(monkeypatch):
    library = write("env/Library/bin/pango-1.0-0.dll", "").resolve()
    told = []
    monkeypatch.setattr(platform, "system", lambda: "Windows")
    monkeypatch.setattr(sys, "prefix", str(library.parents[2]))
    monkeypatch.delenv("WEASYPRINT_DLL_DIRECTORIES", raising=False)
    monkeypatch.setattr(
        engine, "_import_weasyprint", lambda: told.append(os.environ["WEASYPRINT_DLL_DIRECTORIES"])
    )
    engine.load()
    assert told == [str(library.parent)]
    assert "WEASYPRINT_DLL_DIRECTORIES" not in os.environ


def test_the_hint_on_macos_says_how_to_point_at_pango(on_macos):
    error = faults(engine.load)
    assert "brew install pango" in error
    assert 'export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib"' in error


def test_the_shortcuts_change_no_byte_and_are_taken_back(monkeypatch):
    loan = tafelwerk.schedule("annuity", 9000, 4, periods=14, per_year=12, style="1914")
    with_them = loan.to_bytes("pdf", accessible=True)
    assert sys.modules["weasyprint.css"].find_style_attributes.__module__ == "weasyprint.css"
    assert sys.modules["pyphen"].Pyphen.__module__ == "pyphen"
    monkeypatch.setattr(internals, "shortcuts", nullcontext)
    assert loan.to_bytes("pdf", accessible=True) == with_them
