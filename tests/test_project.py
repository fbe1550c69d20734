import ast
import inspect
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from collections import Counter
from graphlib import TopologicalSorter
from importlib.metadata import packages_distributions
from pathlib import Path

import pypdf
import pytest
from released.observing import run_command
from support import ROOT, flowing, write

import tafelwerk

LAYERS = ["calc", "inputs", "compute", "layout", "render", "api", "web", "cli"]
DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def nodes(layer):
    return [
        node
        for path in (ROOT / "tafelwerk" / layer).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
    ]


def imports(layer):
    found = nodes(layer)
    plain = {alias.name for node in found if isinstance(node, ast.Import) for alias in node.names}
    return plain | {
        f"{n.module}.{alias.name}"
        for n in found
        if isinstance(n, ast.ImportFrom)
        for alias in n.names
    }


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_one_way(layer):
    above = tuple(f"tafelwerk.{name}" for name in LAYERS[LAYERS.index(layer) + 1 :])
    assert [name for name in imports(layer) if name.startswith(above)] == []


def test_no_files_import_each_other():
    """Not by way of others either, nor for their types alone, nor within a function."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in (ROOT / "tafelwerk").rglob("*.py")
    }

    def list_imported(path):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                for alias in node.names:
                    module = f"{node.module}.{alias.name}"
                    yield module if module in paths else node.module

    graph = {name: set(list_imported(path)) & paths.keys() for name, path in paths.items()}
    TopologicalSorter(graph).prepare()  # which raises an error that names the circle


def test_calc_needs_only_the_standard_library():
    foreign = {
        name for name in imports("calc") if name.partition(".")[0] not in sys.stdlib_module_names
    }
    assert all(
        name.startswith(("tafelwerk.calc.", "tafelwerk.messages.", "tafelwerk.assets"))
        for name in foreign
    )


@pytest.mark.parametrize("layer", ["calc", "compute", "layout", "render"])
def test_no_float_is_written(layer):
    assert not [
        n
        for n in nodes(layer)
        if isinstance(getattr(n, "value", None), float) or getattr(n, "id", "") == "float"
    ]


def test_no_class_name_has_two_meanings():
    classes = [n.name for layer in LAYERS for n in nodes(layer) if isinstance(n, ast.ClassDef)]
    assert [name for name, count in Counter(classes).items() if count > 1] == []


def test_every_imported_package_is_declared():
    def normalised(name):
        return re.match(r"[\w-]+", name)[0].lower().replace("_", "-")

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    imported = {name.partition(".")[0] for layer in LAYERS for name in imports(layer)}
    foreign = imported - sys.stdlib_module_names - {"tafelwerk"}
    distributions = packages_distributions()
    needed = {normalised(distributions[name][0]) for name in foreign}
    assert needed - set(map(normalised, project["dependencies"])) == set()


@pytest.mark.parametrize(
    "name", ["build", "table", "schedule", "solve", "compare", "verify", "attach"]
)
def test_a_public_function_spells_out_and_documents_its_arguments(name):
    function = getattr(tafelwerk, name)
    documented = re.findall(r"^ {8}\*?(\w+): ", function.__doc__, re.MULTILINE)
    assert documented == list(inspect.signature(function).parameters)


def test_the_public_face_is_what_the_docs_list():
    first_section = (ROOT / "docs" / "python.md").read_text("utf-8").partition("\n## ")[0]
    listed = re.findall(r"^\| `(\w+)", first_section, re.MULTILINE)
    assert sorted(listed) == sorted(tafelwerk.__all__)
    assert all(getattr(tafelwerk, name) for name in listed)


def list_anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", DOCS, ids=lambda page: page.name)
def test_what_the_docs_show_works(page):
    text = page.read_text("utf-8")
    prose = re.sub(r"(?s)```.*?```|`.*?`", "", text)
    for target, anchor in re.findall(r'(?:\]\(|src=")([^)#":]*)(?:#([\w-]+))?[)"]', prose):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        assert not anchor or anchor in list_anchors(linked), (target, anchor)
    shutil.copytree(ROOT / "examples", "examples")
    write("rates.csv", "rate\n3\n4")
    tafelwerk.table("annuity-pv", "3; 4").write("theirs.xlsx")
    writer = pypdf.PdfWriter()
    writer.add_blank_page(300, 300)
    writer.write("report.pdf")
    for language, code in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if language == "python":
            exec(code, {})
        elif language == "toml":
            named = re.match(r"# (\S+\.toml)\n", code)  # for the commands that follow it
            book = write(named[1] if named else "shown.toml", code)
            assert tafelwerk.build(book).write("shown.html")
        elif language == "sh":
            for line in re.findall(r"^tafelwerk (?!serve)(.*)", code, re.MULTILINE):
                status, _, errors = run_command(*shlex.split(line, comments=True))
                assert status == 0, (line, errors)


@pytest.mark.parametrize(
    ("name", "figure"),
    [
        ("appendix", "€1,020,114.00"),  # 48,600 × 20.99
        ("treasury", "22 772"),  # 25,000 × 8.110896 − 180,000
        ("accounts", "€228,283.70"),
        ("valuers", "£84,492.00"),  # 12,000 × 7.0410
        ("actuaries", "0.048790"),  # ln 1.05
        ("continuous", "1.4918"),  # e^0.4
        ("forest", "£3,451"),  # (24,000 + 1,500 × 1.8061 − 2,400 × 4.3839) × 0.29552 − 40 / 0.03
        ("exam", "3700.50"),  # 2,500 × 1.4802
    ],
)
def test_an_example_builds_without_a_note(name, figure):
    made = tafelwerk.build(ROOT / "examples" / f"{name}.toml")
    assert figure.replace(" ", "") in flowing(made.write("example.pdf"))
    assert made.notes == ()


def test_a_book_is_built_from_the_installed_wheel():
    """The wheel is made from the sdist, and borrows only its dependencies from the tests."""
    subprocess.run(
        [sys.executable, "-m", "build", "--no-isolation", "-o", "dist", ROOT],
        check=True,
        capture_output=True,
    )
    install = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        "--target",
        "site",
    ]
    subprocess.run([*install, *Path("dist").glob("*.whl")], check=True, capture_output=True)
    # Without the site module, the checkout's own entry on the path is never read.
    environment = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join(["site", sysconfig.get_path("purelib")]),
    }
    subprocess.run(
        [sys.executable, "-S", "site/bin/tafelwerk", "build", "1965"], env=environment, check=True
    )
    assert len(pypdf.PdfReader("build/1965.pdf").pages) == 66
    assert Path("site/tafelwerk/styles/fonts/STIXTwo-OFL.txt").exists()
