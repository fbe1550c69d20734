"""A document as the templates lay it out, with its formulas and tables of figures kept aside."""

from dataclasses import dataclass, field
from functools import partial
from typing import TypeAlias
from xml.etree.ElementTree import Element

import tinyhtml5
from markupsafe import Markup

from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout.document import Document
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.render.formulas.markup import Formulas
from tafelwerk.render.html.document import render_body

Html: TypeAlias = Element

SVG = "{http://www.w3.org/2000/svg}svg"
_FORMULA = Markup('<img class="math" data-formula="{}">')
_TABLE = Markup('<table data-figures="{}"></table>')


@dataclass
class Outline:
    """The HTML of a document's body, in which empty elements stand for what is kept aside."""

    document: Document
    _formulas: list[Node] = field(default_factory=list)
    tables: list[FittedTable] = field(default_factory=list)

    def lay_out(self) -> Html:
        """The element of the body."""
        formulas = Formulas(self.document.context, blocks=None)
        body = render_body(
            self.document,
            paged=True,
            counted=True,
            inline=partial(self._keep_formula, formulas, False),
            display=partial(self._keep_formula, formulas, True),
            keep_table=self._keep_table,
        )
        root: Html = tinyhtml5.parse(str(body), namespace_html_elements=False)
        return root[-1]

    def formula_of(self, element: Html) -> Node | None:
        """The formula that the element stands for, if it stands for one."""
        number = element.get("data-formula")
        return None if number is None else self._formulas[int(number)]

    def table_of(self, element: Html) -> FittedTable | None:
        """The table of figures that the element stands for, if it stands for one."""
        number = element.get("data-figures")
        return None if number is None else self.tables[int(number)]

    def _keep_formula(self, formulas: Formulas, display: bool, formula: Node | str) -> Markup:
        """A long formula comes in pieces, as not every program breaks an equation."""
        first = len(self._formulas)
        self._formulas += formulas.pieces(formula, display)
        return Markup().join(map(_FORMULA.format, range(first, len(self._formulas))))

    def _keep_table(self, fitted: FittedTable) -> Markup:
        self.tables.append(fitted)
        return _TABLE.format(len(self.tables) - 1)


def classes(element: Html) -> set[str]:
    """The element's classes."""
    return set(element.get("class", "").split())
