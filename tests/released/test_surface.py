"""Every released name is still on offer."""

import pytest
from released import surface
from released.observing import RELEASES, read_recorded_surface

import tafelwerk

SURFACES = {release: read_recorded_surface(release) for release in RELEASES}


@pytest.mark.parametrize("release", RELEASES)
def test_the_names_are_exported(release):
    for name in SURFACES[release]["names"].split():
        assert name in tafelwerk.__all__
        assert hasattr(tafelwerk, name)


@pytest.mark.parametrize(
    ("release", "function"),
    [(release, function) for release in RELEASES for function in SURFACES[release]["arguments"]],
)
def test_the_arguments_keep_their_kinds_places_and_defaults(release, function):
    arguments = surface.read_arguments(function)
    for name, recorded in SURFACES[release]["arguments"][function].items():
        released_kind, released_default = recorded.split(": ", 1)
        kind, default = arguments.pop(name).split(": ", 1)
        if released_kind == "keyword":
            assert kind.startswith("keyword"), name
        else:
            assert kind == released_kind, name
        if released_default != "required":
            assert default == released_default, name
    assert [name for name, added in arguments.items() if added.endswith(": required")] == []


@pytest.mark.parametrize("release", RELEASES)
def test_the_schema_allows_what_it_allowed(release):
    allowed, required = surface.read_schema()
    for key, recorded in SURFACES[release]["schema"].items():
        assert key in allowed
        lost = set(recorded) - allowed[key]
        if "string" in allowed[key]:
            lost = {value for value in lost if not value.startswith("=")}
        if "number" in allowed[key]:
            lost.discard("integer")
        assert not lost, key
    released_parts = {"", *SURFACES[release]["schema"]}
    newly_required = required - set(SURFACES[release]["required"].split())
    assert [key for key in newly_required if key.rpartition(".")[0] in released_parts] == []
