"""What holds for the built-in books together."""

import pypdf
from support import run, tight

import tafelwerk


def test_another_process_gives_the_same_bytes_and_the_metadata(built, tmp_path):
    assert run("build").returncode == 0
    for book in ("1914", "1965", "2005"):
        assert (tmp_path / "build" / f"{book}.pdf").read_bytes() == built(book)[1].read_bytes()
    reader = pypdf.PdfReader("build/1965.pdf")
    assert (reader.metadata.title, reader.metadata.author) == ("Investitionsrechnung", "Tafelwerk")
    assert reader.root_object["/Lang"] == "de-CH"
    assert f"Tafelwerk {tafelwerk.__version__}" in tight(reader.pages[1].extract_text())
