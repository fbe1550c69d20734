"""Whether a user's stylesheet may change a table of figures. In doubt, it does.

A block of type takes its colour and its size from CSS, and nothing else. So where a rule may
reach the figures, they are set as real tables, which takes several times as long.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import cssselect2
import tinycss2
from cssselect2 import parser

TAGS_OF_TABLES = {"table", "colgroup", "col", "thead", "tbody", "tr", "th", "td"}
TAGS_IN_CELLS = {"var", "b", "mark", "span", "img"}
CLASSES_IN_TABLES = {
    *("figures", "together", "group", "last", "totals"),
    *("total", "subtotal", "after-air", "block", "ruled", "flush"),
}
# The properties that figures inherit begin so. Tables set their own size, leading and alignment.
_INHERITED = ("font", "letter-", "word-spacing", "text-transform", "direction", "all")
_SET_BY_TABLES = ("font-size",)
_HARMLESS_AT_RULES = ("page", "font-face", "charset", "counter-style")


def may_change_tables(css: str, root: Any) -> bool:
    """`root` is the document, with its rows as blocks, as cssselect2 wraps it."""
    tables = root.query_all("table.figures")
    around = {outer.etree_element: outer for table in tables for outer in table.ancestors}
    if not around:
        return False
    try:
        return any(_reaches_figures(rule, [*around.values()]) for rule in _style_rules(css))
    except (cssselect2.SelectorError, RecursionError):
        return True


def _style_rules(css: Any) -> Iterator[Any]:
    for rule in tinycss2.parse_rule_list(css, skip_comments=True, skip_whitespace=True):
        if rule.type != "at-rule":
            yield rule
        elif rule.lower_at_keyword == "media" and rule.content:
            yield from _style_rules(rule.content)
        elif rule.lower_at_keyword not in _HARMLESS_AT_RULES:
            yield rule


def _reaches_figures(rule: Any, around: Sequence[Any]) -> bool:
    if rule.type != "qualified-rule":
        return True
    content = tinycss2.parse_blocks_contents(rule.content, skip_comments=True, skip_whitespace=True)
    if any(item.type != "declaration" for item in content):
        return True
    if any(_may_match_within(selector.parsed_tree) for selector in parser.parse(rule.prelude)):
        return True
    names = (item.lower_name for item in content)
    if not any(name.startswith(_INHERITED) and name not in _SET_BY_TABLES for name in names):
        return False
    selectors = cssselect2.compile_selector_list(rule.prelude)
    return any(selector.test(element) for selector in selectors for element in around)


def _may_match_within(selector: Any) -> bool:
    """By the last part of a selector alone, as the cells are not there to be tried."""
    subject = selector.right if isinstance(selector, parser.CombinedSelector) else selector
    for test in subject.simple_selectors:
        match test:
            case parser.LocalNameSelector(lower_local_name=tag):
                if tag not in TAGS_OF_TABLES | TAGS_IN_CELLS:
                    return False
            case parser.ClassSelector(class_name=name) if name not in CLASSES_IN_TABLES:
                return False
            case parser.IDSelector() | parser.PseudoClassSelector(name="root"):
                return False
    return True
