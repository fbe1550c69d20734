"""What a screen reader finds in rows that were drawn as one block."""

from collections import defaultdict

import pdfplumber
import pypdf
from support import tight

import tafelwerk


class Tags:
    """A PDF's elements, with the text that each has on its page."""

    def __init__(self, publication):
        path = publication.write("t.pdf", accessible=True)
        reader = pypdf.PdfReader(path)
        self.root = reader.root_object["/StructTreeRoot"]
        self.page_numbers = {page.indirect_reference: n for n, page in enumerate(reader.pages)}
        self.texts = defaultdict(str)
        with pdfplumber.open(path) as pdf:
            for number, page in enumerate(pdf.pages):
                for char in page.chars:
                    self.texts[number, char["mcid"]] += char["text"]
        self.elements = list(self.walk(self.root["/K"][0].get_object()))

    def walk(self, element):
        yield element
        for kid in element.get("/K", ()):
            if not isinstance(kid, int):
                yield from self.walk(kid.get_object())

    def marks(self, element):
        for each in self.walk(element):
            for kid in each.get("/K", ()):
                if isinstance(kid, int):
                    yield self.page_numbers[each.raw_get("/Pg")], kid, each

    def text(self, element):
        words = " ".join(self.texts[page, mark] for page, mark, _ in self.marks(element))
        return tight(words).strip()

    def cells(self):
        """Each figure, by the texts of its heads."""
        heads = {each["/ID"]: self.text(each) for each in self.elements if "/ID" in each}
        return {
            tuple(heads[name] for name in each["/A"]["/Headers"]): self.text(each)
            for each in self.elements
            if each["/S"] == "/TD" and self.text(each)
        }


def test_each_figure_is_tied_to_its_term_and_its_rate():
    tags = Tags(tafelwerk.table("compound", "100; 200", "1..7", places=0, mark="100:3"))
    assert tags.cells() == {
        (str(n), f"{rate}%"): f"{(1 + rate // 100) ** n:,}"
        for n in range(1, 8)
        for rate in (100, 200)
    }


def test_a_table_over_several_pages_keeps_its_ties_and_its_order():
    loan = tafelwerk.schedule("equal-principal", 6000, 0, periods=60, paper="a5")
    tags = Tags(loan)
    assert len(tags.page_numbers) > 1
    debts = [(heads[0], text) for heads, text in tags.cells().items() if "Debt" in heads[-1]]
    assert debts == [(str(n), f"{6000 - 100 * n:,}.00") for n in range(1, 61)]
    owners = tags.root["/ParentTree"]["/Nums"]
    for page, mark, element in tags.marks(tags.elements[0]):
        assert owners[2 * page + 1][mark] == element.indirect_reference


def test_a_head_over_several_columns_belongs_to_each():
    tags = Tags(tafelwerk.schedule("equal-principal", 600, 10, periods=2, layout="book"))
    debts = {heads[2]: text for heads, text in tags.cells().items() if heads[:2] == ("1", "Debt")}
    assert debts == {"Opening": "600.00", "Closing": "300.00"}


def test_in_a_folded_table_a_figure_has_the_stub_of_its_own_panel():
    tags = Tags(tafelwerk.table("annuity-fv", 0, "1..120", places=0))
    assert tags.cells() == {(str(n), "0%"): str(n) for n in range(1, 121)}
