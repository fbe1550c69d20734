import base64
import zlib
from pathlib import Path

import pypdf
import pypdfium2
import pytest
from pypdf.annotations import Link
from pypdf.constants import UserAccessPermissions as Permission
from support import faults, page_texts, run, write

import tafelwerk

EVERYTHING = Permission.all()
PAGE = "<</Type/Page/Parent 2 0 R/MediaBox[0 0 400 400]/Resources<<>>>>"


def report(change=lambda writer: None):
    writer = pypdf.PdfWriter()
    for _ in range(2):
        writer.add_blank_page(300, 300)
    writer.add_outline_item(title="Findings", page_number=1)
    writer.add_named_destination("chapter-1", 1)
    writer.add_annotation(0, Link(rect=(0, 0, 9, 9), url="https://example.org/"))
    writer.add_metadata({"/Title": "Valuation", "/Author": "Office", "/Case": "17"})
    change(writer)
    writer.write("report.pdf")
    return Path("report.pdf")


def restricted(permissions, algorithm="AES-256"):
    return report(
        lambda writer: writer.encrypt(
            "", "owner", permissions_flag=permissions, algorithm=algorithm
        )
    )


def pdf(name, catalog="", tree="/Kids[3 0 R]/Count 1", objects=(PAGE,)):
    """A file as another program might write it. The catalog is object 1, and the page tree 2."""
    bodies = [f"<</Type/Catalog/Pages 2 0 R{catalog}>>", f"<</Type/Pages{tree}>>", *objects]
    text = "%PDF-1.4\n"
    table = f"xref\n0 {len(bodies) + 1}\n0000000000 65535 f \n"
    for number, body in enumerate(bodies, 1):
        table += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{body}\nendobj\n"
    trailer = f"trailer<</Size {len(bodies) + 1}/Root 1 0 R>>\nstartxref\n{len(text)}\n%%EOF\n"
    return write(name, (text + table + trailer).encode("latin-1"))


def page_with(entries):
    return f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 400 400]{entries}>>"


def stream(text, entries=""):
    return f"<</Length {len(text)}{entries}>>\nstream\n{text}\nendstream"


def signed(name="report.pdf"):
    field = "<</FT/Sig/T(S)/V<</Type/Sig>>>>"
    return pdf(name, catalog="/AcroForm<</Fields[4 0 R]>>", objects=[PAGE, field])


def attach(*files, embed=False):
    notes = tafelwerk.attach(*files, to="out.pdf", embed=embed)
    return pypdf.PdfReader("out.pdf"), " ".join(notes)


@pytest.fixture
def table():
    return pdf("t.pdf")


def test_the_report_keeps_all_it_had():
    tables = tafelwerk.build("1965", only=5, errata=False).write("tables.pdf")
    before = report().read_bytes()
    assert run("attach", "report.pdf", tables, "-o", "out.pdf").returncode == 0
    out = pypdf.PdfReader("out.pdf")
    assert Path("report.pdf").read_bytes() == before
    assert page_texts("out.pdf") == ["", "", *page_texts(tables)]
    marks = [(mark.title, out.get_destination_page_number(mark)) for mark in out.outline[:2]]
    assert marks == [("Findings", 1), ("Investitionsrechnung", 2)]
    assert out.outline[2][0].title == "Verzeichnis der Tabellenseiten"
    metadata = [out.metadata[key] for key in ("/Title", "/Author", "/Case")]
    assert metadata == ["Valuation", "Office", "17"]
    assert out.pages[0].annotations[0].get_object()["/A"]["/URI"] == "https://example.org/"
    assert out.page_labels[:4] == ["1", "2", "A-1", "A-2"]
    # Both files have a place named chapter-1.
    assert out.get_destination_page_number(out.named_destinations["chapter-1"]) == 1
    assert out.pages[4].annotations[0].get_object()["/Dest"][0] == out.pages[6].indirect_reference


def test_embedded_files_are_associated_with_the_report(table):
    out, notes = attach(report(), table, table, embed=True)
    assert (len(out.pages), notes) == (2, "")
    assert dict(out.attachments) == {name: [table.read_bytes()] for name in ("t.pdf", "t-2.pdf")}
    files = [reference.get_object() for reference in out.root_object["/AF"]]
    assert [file["/UF"] for file in files] == ["t.pdf", "t-2.pdf"]
    for file in files:
        assert file["/AFRelationship"] == "/Supplement"
        assert file["/EF"]["/F"]["/Subtype"] == "/application/pdf"
        assert file["/EF"]["/F"]["/Params"]["/ModDate"].startswith("D:20000101")


NAME_TREE = "/Names<</Dests<</Kids[<</Limits[(end)(end)]/Names[(end)<</D[4 0 R/Fit]>>]>>]>>>>"


def linked(name, places, target):
    """Two pages, with a link and a bookmark that both have this target."""
    return pdf(
        name,
        catalog=f"/Outlines 6 0 R{places}",
        tree="/Kids[3 0 R 4 0 R]/Count 2",
        objects=[
            page_with("/Annots[5 0 R]"),
            PAGE,
            f"<</Type/Annot/Subtype/Link/Rect[0 0 9 9]/StructParent 0{target}>>",
            "<</Type/Outlines/First 7 0 R/Last 7 0 R/Count 1>>",
            f"<</Title(End)/Parent 6 0 R{target}>>",
        ],
    )


@pytest.mark.parametrize(
    ("places", "target"),
    [
        (NAME_TREE, "/Dest(end)"),
        (NAME_TREE, "/A<</S/GoTo/D(end)>>"),
        ("/Dests<</end[4 0 R/Fit]>>", "/Dest/end"),
        ("/Dests<</end[4 0 R/Fit]>>", "/A<</S/GoTo/D/end>>"),
    ],
)
def test_equal_names_lead_each_to_its_own_page(places, target):
    out, notes = attach(linked("a.pdf", places, target), linked("b.pdf", places, target))
    own, _, (added,) = out.outline
    assert [out.get_destination_page_number(mark) for mark in (own, added)] == [1, 3]
    link = out.pages[2].annotations[0].get_object()
    place = link["/A"]["/D"] if "/A" in link else link["/Dest"]
    assert place[0] == out.pages[3].indirect_reference
    assert "/StructParent" not in link
    assert notes == ""


def test_a_dead_link_does_not_lead_into_the_report():
    target = "/A<</S/GoTo/D(end)>>"
    out, notes = attach(linked("a.pdf", NAME_TREE, target), linked("b.pdf", "", target))
    assert not out.pages[2].annotations
    assert "Bookmarks of b.pdf that lead to none of its pages" in notes


def test_added_pages_inherit_nothing_from_the_report(table):
    turned = pdf(
        "turned.pdf",
        tree="/Kids[3 0 R]/Count 1/Rotate 90/MediaBox[0 0 200 200]/CropBox[0 0 100 100]",
        objects=["<</Type/Page/Parent 2 0 R/Resources<<>>>>"],
    )
    out, _ = attach(turned, table, turned)
    shown = [(page.rotation, page.cropbox.width) for page in out.pages]
    assert shown == [(90, 100), (0, 400), (90, 100)]


@pytest.mark.parametrize("embed", [False, True])
@pytest.mark.parametrize(
    "key", ["/Metadata", "/Outlines", "/Names", "/PageLabels", "/AcroForm", "/AF", "/Perms"]
)
def test_a_reference_to_no_object_is_null(key, embed):
    file = pdf("null.pdf", catalog=f"{key} 9 0 R", objects=[page_with("/Annots[9 0 R]")])
    out, notes = attach(file, file, embed=embed)
    assert (len(out.pages) + len(out.attachments), notes) == (2, "")


def test_a_missing_font_gets_a_note(table):
    file = pdf("report.pdf", objects=[page_with("/Resources<</Font<</F1 9 0 R>>>>")])
    assert "fonts or pictures that it lacks" in attach(file, table)[1]


@pytest.mark.parametrize("algorithm", ["RC4-40", "RC4-128", "AES-128", "AES-256"])
def test_an_owners_password_that_permits_assembling(algorithm, table):
    out, notes = attach(restricted(EVERYTHING, algorithm), table)
    assert (len(out.pages), out.metadata.title, out.is_encrypted) == (3, "Valuation", False)
    assert "no password and no restrictions" in notes


def test_each_use_needs_its_own_permission(table):
    assert len(attach(restricted(Permission.ASSEMBLE_DOC), table)[0].pages) == 3
    assert "does not permit changes" in faults(attach, "report.pdf", table, embed=True)
    appendix = restricted(EVERYTHING & ~Permission.ASSEMBLE_DOC)
    assert "does not permit assembling" in faults(attach, table, appendix)
    assert attach(table, appendix, embed=True)[0].attachments["report.pdf"]


def test_a_signed_file_can_only_be_embedded(table):
    assert "Use embed=True" in faults(attach, table, signed())
    assert attach(table, signed(), embed=True)[0].attachments["report.pdf"]


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: report(lambda writer: writer.encrypt("secret")), "only with a password"),
        (lambda: restricted(Permission.PRINT), "does not permit assembling"),
        (lambda: restricted(EVERYTHING & ~Permission.MODIFY, "RC4-40"), "does not permit"),
        (signed, "is signed"),
        (lambda: write("report.pdf", report().read_bytes()[:400]), "is damaged"),
        (lambda: pdf("report.pdf", tree="/Kids[3 0 R 9 0 R]/Count 2"), "is damaged"),
        (lambda: pdf("report.pdf", objects=[page_with("/Contents 9 0 R")]), "page 1 is missing"),
        (lambda: write("report.pdf", "words"), "not a PDF"),
        (lambda: Path("missing.pdf"), "cannot be read"),
    ],
)
def test_a_report_that_cannot_be_used(make, reason, table):
    assert reason in faults(attach, make(), table)
    assert not Path("out.pdf").exists()


def test_the_report_is_never_the_output():
    Path("link.pdf").symlink_to(report())
    for target in ("report.pdf", "link.pdf"):
        assert "overwrite an input" in faults(
            tafelwerk.attach, "report.pdf", "report.pdf", to=target, force=True
        )


def claiming(name, claim, colours=3):
    """A file that says it is, for instance, A-2b, UA or X."""
    if claim == "none":
        return pdf(name)
    if claim == "UA":
        claimed = 'xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/"><pdfuaid:part>1</pdfuaid:part>'
    elif claim == "X":
        claimed = 'xmlns:pdfxid="http://www.npes.org/pdfx/ns/id/" pdfxid:GTS_PDFXVersion="PDF/X-4">'
    else:
        claimed = (
            f"xmlns:pdfaid='http://www.aiim.org/pdfa/ns/id/' pdfaid:part='{claim[2]}' "
            f"pdfaid:conformance='{claim[3:].upper()}'>"
        )
    metadata = (
        '<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/">'
        '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
        f'<rdf:Description rdf:about="" xmlns:pdf="http://ns.adobe.com/pdf/1.3/" {claimed}'
        "<pdf:Producer>Office</pdf:Producer></rdf:Description></rdf:RDF></x:xmpmeta>"
        '<?xpacket end="w"?>'
    )
    return pdf(
        name,
        catalog="/Metadata 4 0 R/OutputIntents[<</S/GTS_PDFA1/DestOutputProfile 5 0 R>>]",
        objects=[PAGE, stream(metadata, "/Type/Metadata/Subtype/XML"), stream("", f"/N {colours}")],
    )


@pytest.mark.parametrize(
    ("claim", "added", "embed", "holds"),
    [
        ("A-1b", "A-1b", False, True),
        ("A-1b", "A-3u", False, False),
        ("A-1b", "A-1b", True, False),
        ("A-2b", "none", False, False),
        ("A-2b", "A-3u", False, True),
        ("A-2u", "A-2b", False, False),
        ("A-2a", "A-3a", False, False),
        ("A-2b", "none", True, False),
        ("A-2b", "A-3u", True, False),
        ("A-2b", "A-1b", True, True),
        ("A-3a", "none", True, True),
        ("A-4", "none", True, False),
        ("A-4f", "none", True, True),
        ("UA", "UA", False, False),
        ("UA", "none", True, True),
        ("X", "none", False, False),
    ],
)
def test_a_claim_stays_only_where_it_holds(claim, added, embed, holds):
    out, notes = attach(claiming("report.pdf", claim), claiming("t.pdf", added), embed=embed)
    metadata = out.root_object["/Metadata"].get_data()
    assert (b"/ns/id/" in metadata) == holds
    assert (f"marked as PDF/{claim}, and the copy is not" in notes) != holds
    assert out.xmp_metadata.pdf_producer == "Office"
    if not embed:
        assert (b"/ns/id/" in Path("out.pdf").read_bytes()) == holds


def test_pages_for_another_colour_space_end_the_claim():
    _, notes = attach(claiming("report.pdf", "A-2b", colours=4), claiming("t.pdf", "A-3u"))
    assert "another colour space" in notes


def layered(name, settings):
    """A black page, all of whose ink is on one layer."""
    return pdf(
        name,
        catalog=f"/OCProperties<</OCGs[5 0 R]/D<<{settings}/Order[5 0 R]>>>>",
        objects=[
            page_with("/Contents 4 0 R/Resources<</Properties<</L 5 0 R>>>>"),
            stream("/OC /L BDC 0 0 400 400 re f EMC"),
            "<</Type/OCG/Name(Draft)>>",
        ],
    )


def shows_ink(path):
    with pypdfium2.PdfDocument(Path(path).read_bytes()) as pages:
        return [page.render(0.05).to_pil().getpixel((9, 9))[0] == 0 for page in pages]


def test_each_layer_stays_as_hidden_or_shown_as_it_was(table):
    hidden = layered("hidden.pdf", "/OFF[5 0 R]")
    shown = layered("shown.pdf", "")
    all_off = layered("off.pdf", "/BaseState/OFF")
    out, notes = attach(table, hidden, shown, all_off)
    assert (shows_ink("out.pdf"), notes) == ([False, False, True, False], "")
    assert len(out.root_object["/OCProperties"]["/D"]["/Order"]) == 3
    attach(all_off, shown, hidden)
    assert shows_ink("out.pdf") == [False, True, False]


def form(name, value, settings=""):
    field = f"<</Type/Annot/Subtype/Widget/FT/Tx/T(client)/V({value})/Rect[0 0 99 20]/P 3 0 R>>"
    catalog = f"/AcroForm<</Fields[4 0 R]{settings}>>"
    return pdf(name, catalog=catalog, objects=[page_with("/Annots[4 0 R]"), field])


def test_fields_of_one_name_keep_their_values():
    needs = "/NeedAppearances true/DA(/Helv 9 Tf)/DR<</Font<</Helv<</Type/Font>>>>>>"
    out, notes = attach(form("a.pdf", "Alpha"), form("b.pdf", "Beta", needs), form("c.pdf", "Eta"))
    assert out.get_form_text_fields() == {
        "client": "Alpha",
        "client-2": "Beta",
        "client-3": "Eta",
    }
    assert "The field 'client' of b.pdf is now 'client-2'" in notes
    settings = out.root_object["/AcroForm"]
    assert settings["/NeedAppearances"].value
    assert "/Helv" in settings["/DR"]["/Font"]
    assert out.pages[1].annotations[0].get_object()["/DA"] == "/Helv 9 Tf"


PACKED = zlib.compress(b"".join(b"%d %d 3 3 re f\n" % (n, n * n % 397) for n in range(400)))
AS_CONTENT = "/Contents 4 0 R"
AS_PICTURE = "/Resources<</XObject<</X 4 0 R>>>>"


def with_stream(data, filters, use):
    packed = stream(data.decode("latin-1"), f"/Filter{filters}")
    return pdf("packed.pdf", objects=[page_with(use), packed])


@pytest.mark.parametrize(
    ("data", "filters", "use"),
    [
        (PACKED[:600], "/FlateDecode", AS_CONTENT),
        (base64.a85encode(PACKED[:600]) + b"~>", "[/ASCII85Decode/FlateDecode]", AS_CONTENT),
        (PACKED[:600], "/FlateDecode", AS_PICTURE),
        (b"\xff\xd8\xff\xda half a scan", "/DCTDecode", AS_PICTURE),
    ],
    ids=["content", "in-letters", "picture", "jpeg"],
)
def test_a_stream_that_breaks_off_is_refused(data, filters, use, table):
    error = faults(attach, table, with_stream(data, filters, use))
    assert error.startswith("packed.pdf: the PDF is damaged")
    assert "breaks off" in error


@pytest.mark.parametrize("data", [PACKED, PACKED[:-4]], ids=["whole", "without-checksum"])
def test_a_stream_with_all_its_data_is_used(data, table):
    out, _ = attach(table, with_stream(data, "/FlateDecode", AS_CONTENT))
    assert out.pages[1].get_contents().get_data() == zlib.decompress(PACKED)


def test_one_picture_may_be_as_large_as_the_file(table):
    scan = pdf("scan.pdf", objects=[page_with(AS_PICTURE), stream("x" * 81_000_000)])
    assert tafelwerk.attach(table, scan, to="out.pdf") == ()
    assert Path("out.pdf").stat().st_size > 81_000_000
    scan.unlink()
    Path("out.pdf").unlink()
