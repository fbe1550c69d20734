"""What stands in the margins of every page, and the room that it takes there."""

from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.inputs.files.logos import Logo
from tafelwerk.inputs.values.paper import MM
from tafelwerk.layout.style.look import SMALLEST_TYPE, PageGeometry
from tafelwerk.layout.style.metrics import EM, Face

_LEADING = Fraction("1.3")
_CLEAR_OF_EDGE = 9 * MM  # which a printer may not reach
_TALLEST_LOGO = 13 * MM
_LOGO_OF_PAPER_HEIGHT = Fraction(1, 22)
_LOGO_OF_WIDTH = Fraction("0.38")
_BESIDE_LOGO = Fraction("0.02")
_LINE_FILLED = Fraction("0.97")  # leaves room for what kerning may add

# In ems of the text.
_SIZE = Fraction("0.8")
_RUNNING_HEAD = Fraction("3.1")
_ABOVE_FOLIO = Fraction("1.53")
_FOLIO_WIDTH = 7


@dataclass(frozen=True)
class Letterhead:
    """A logo and some lines above the running head, and some lines between the folios.

    Attributes:
        byline: The title and the author of a document that has no title page.
        colophon: The line about the program, if the first page has it at its foot.
        page: The page without the letterhead. All lengths are in points.
    """

    logo: Logo | None
    header: str
    byline: str
    footer: str
    colophon: str
    folio_prefix: str
    page: PageGeometry
    face: Face

    @property
    def size(self) -> Fraction:
        """That of its type."""
        return max(self.page.text_size * _SIZE, SMALLEST_TYPE)

    @property
    def colophon_size(self) -> Fraction:
        """That of the line about the program."""
        return SMALLEST_TYPE

    @property
    def line_height(self) -> Fraction:
        """From one of its lines to the next."""
        return self.size * _LEADING

    @property
    def logo_width(self) -> Fraction:
        """The width of the room in which the logo is as large as can be."""
        return self.page.width * _LOGO_OF_WIDTH

    @property
    def logo_height(self) -> Fraction:
        """The height of that room."""
        return min(self.page.paper.height * _LOGO_OF_PAPER_HEIGHT, _TALLEST_LOGO)

    @property
    def head(self) -> str:
        """The lines at the top."""
        return "\n".join(filter(None, (self.header, self.byline)))

    @property
    def head_width(self) -> Fraction:
        """What the logo leaves of the line."""
        if self.logo:
            return self.page.width * (1 - _LOGO_OF_WIDTH - _BESIDE_LOGO)
        return self.page.width

    @property
    def above_text(self) -> Fraction:
        """How far above the text the logo and the head end."""
        return self.page.text_size * _RUNNING_HEAD

    @property
    def below_text(self) -> Fraction:
        """How far below the text the folio and the footer begin."""
        return self.page.text_size * _ABOVE_FOLIO

    @property
    def folio_width(self) -> Fraction:
        """The room for "Page 10 of 20", with the prefix before both numbers."""
        prefixes = 2 * self.size * self.face.width(self.folio_prefix) / EM
        return self.page.text_size * _FOLIO_WIDTH + prefixes

    @property
    def footer_width(self) -> Fraction:
        """The footer's room. It is centred, so it keeps clear of a folio at either side."""
        return self.page.width - 2 * self.folio_width

    @property
    def footer_height(self) -> Fraction:
        """The height of the footer's lines. The colophon stands below them."""
        return self._height_of(self.footer, self.footer_width)

    def make_room(self) -> PageGeometry:
        """The page, with margins that hold the letterhead."""
        top = self.page.top
        head_height = self._height_of(self.head, self.head_width)
        if self.logo:
            head_height = max(head_height, self.logo_height)
        if head_height:
            top = max(top, _CLEAR_OF_EDGE + head_height + self.above_text)
        foot_height = self.footer_height
        foot_height += self._height_of(self.colophon, self.page.width - self.folio_width)
        bottom = self.page.bottom
        if foot_height:
            bottom = max(bottom, self.below_text + foot_height + _CLEAR_OF_EDGE)
        return replace(self.page, top=top, bottom=bottom)

    def _height_of(self, text: str, width: Fraction) -> Fraction:
        room = int(EM * width * _LINE_FILLED / self.size)
        return self.line_height * sum(self._count_lines(line, room) for line in text.splitlines())

    def _count_lines(self, text: str, room: int) -> int:
        """A word that is wider than the line is broken anywhere."""
        lines = 1
        filled = 0
        for word in text.split(" "):
            width = self.face.width(word)
            if filled and filled + width > room:
                lines += 1
                filled = 0
            whole_lines, filled = divmod(filled + width, room)
            lines += whole_lines
            filled += self.face.width(" ")
        return lines
