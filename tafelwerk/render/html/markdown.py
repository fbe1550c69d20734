"""A user's Markdown as HTML."""

from markupsafe import Markup

from tafelwerk.inputs.values.markdown import markdown_parser, read_markdown

_LOWEST_HEADING = 4


def render_markdown(text: str, below_level: int) -> Markup:
    """The largest subhead comes next below the chapter's heading, however many # it has."""
    tokens = read_markdown(text)
    tags = sorted({token.tag for token in tokens if token.type == "heading_open"})
    for token in tokens:
        if token.tag in tags:
            level = below_level + 1 + tags.index(token.tag)
            token.tag = f"h{min(level, _LOWEST_HEADING)}"
        start = token.attrGet("start")
        if start is not None:  # WeasyPrint does not heed the attribute
            token.attrSet("style", f"counter-reset: list-item {int(start) - 1}")
    parser = markdown_parser()
    return Markup(parser.renderer.render(tokens, parser.options, {}))
