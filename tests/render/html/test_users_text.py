"""What users write stays text, and their stylesheet stays in its folder."""

import base64
import json
import threading
from html.parser import HTMLParser
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import openpyxl
import pypdf
import pytest
from support import faults, flowing, run, write

import tafelwerk

TEXTS = [
    "<b>x</b> &amp; <script>",
    "{{ 7*7 }} {% raw %} {0}",
    '"; } </style> \\41',
    r"$x^2$ \frac{a}{b} ~ ß „a“",
    "[bold red]x[/]",
    "=SUM(A1:A2)",
]


class Text(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.pieces = []
        self.feed(path.read_text("utf-8"))

    def handle_data(self, data):
        self.pieces.append(data)


@pytest.mark.parametrize("text", TEXTS)
def test_text_comes_out_as_typed(text):
    value = json.dumps(text)
    source = f"""
        format = 1
        language = "de"
        locale = "de-CH"
        title = {value}
        author = {value}

        [[chapters]]
        kind = "text"
        paragraphs = [{value}]

        [[chapters]]
        kind = "table"
        quantity = "compound"
        rates = 3
        title = {value}
    """
    book = tafelwerk.build(write("b.toml", source))
    assert [piece.strip() for piece in Text(book.write("b.html")).pieces].count(text) >= 4
    reader = pypdf.PdfReader(book.write("b.pdf"))
    assert reader.metadata.title == reader.metadata.author == text
    assert reader.outline[0].title == f"Tafel 1 {text}"
    assert flowing("b.pdf").replace(" ", "").count(text.replace(" ", "")) >= 4
    cell = openpyxl.load_workbook(book.write("b.xlsx")).active["A1"]
    assert (cell.value, cell.data_type) == (text, "s")
    assert run("table", "compound", "--rates", "3", "--title", text).stdout.startswith(text + "\n")


def test_a_csv_has_no_live_formula():
    book = write(
        "b.toml",
        'format=1\n[[chapters]]\nkind="table"\nnumber="=1+1"\nquantity="perpetuity"\nrates=4',
    )
    csv = tafelwerk.build(book).write("b.csv").read_text()
    assert csv.endswith("'=1+1,perpetuity,4,,25.000000\n")


def test_a_control_character_is_refused():
    assert "control character" in faults(tafelwerk.table, "compound", 3, title="\x1b[2J")


@pytest.fixture
def server():
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Handler) as listening:
        threading.Thread(target=listening.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{listening.server_port}", asked
        listening.shutdown()


def test_a_stylesheet_reaches_only_its_own_folder(server):
    address, asked = server
    outside = write("outside.css", 'h1::after { content: "OUTSIDE" }').resolve()
    write("book/inside.css", 'h1::before { content: "INSIDE" }')
    write(
        "book/nested.svg",
        '<svg xmlns="http://www.w3.org/2000/svg">'
        f'<image href="{address}/d" width="9" height="9"/></svg>',
    )
    Path("book/link.css").symlink_to(outside)
    imports = [
        "inside.css",
        "../outside.css",
        "%2e%2e/outside.css",
        outside.as_uri(),
        "link.css",
        f"{address}/a",
    ]
    write(
        "book/own.css",
        "".join(f'@import "{name}";' for name in imports)
        + f"@font-face {{ font-family: X; src: url({address}/b) }}"
        + f'h1 {{ background: url("{address}/c"), url(nested.svg) }}',
    )
    book = tafelwerk.build(
        write("book/b.toml", 'format=1\nstylesheet="own.css"\n[[chapters]]\nkind="text"\ntitle="T"')
    )
    text = flowing(book.write("b.pdf"))
    page = book.write("b.html").read_text("utf-8")
    assert ("INSIDE" in text, "OUTSIDE" in text, asked) == (True, False, [])
    assert base64.b64encode(Path("book/inside.css").read_bytes()).decode() in page
    assert base64.b64encode(outside.read_bytes()).decode() not in page
    assert address not in page
    assert "may not use the network" in " ".join(book.notes)
