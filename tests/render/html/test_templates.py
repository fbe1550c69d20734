"""The shorthand of our templates, and the last touches to a lesson."""

import pytest
from jinja2 import DictLoader, TemplateSyntaxError
from markupsafe import Markup

from tafelwerk.render.html.environment import template_environment
from tafelwerk.render.html.polish import polish_prose
from tafelwerk.render.html.tokens import extract_text, split_html


def render(source, name="lessons/x.html", swiss=False, **values):
    environment = template_environment.__wrapped__(swiss)
    environment.loader = DictLoader({name: source})
    return environment.get_template(name).render(inline=lambda formula: f"[{formula}]", **values)


def test_indentation_is_dropped_and_a_backslash_joins_lines():
    source = """<p>\\
      {% if true %}
        <b>a</b> \\
        {# a comment #}
        {{ text }} c
      {% endif %}
    </p>"""
    assert render(source, "x.html", text="b\n  b") == "<p><b>a</b> b\n  b c\n</p>"


def test_css_keeps_its_indentation():
    assert render("p {\n  a: 1; \\\n  b: 2;\n}", "x.css") == "p {\n  a: 1; b: 2;\n}"


def test_a_lesson_has_formulas_and_no_break_spaces():
    assert render(r"$a_{\angle{n}}$~=~{{ 1 ~ 2 }}") == "[a_{\\angle{n}}]\u00a0=\u00a012"


def test_the_shorthand_spares_values_and_other_templates():
    text = "$x$ a~b Grundstück ß"
    assert render("{{ text }}", swiss=True, text=text) == text
    assert render(text, "parts/x.html", swiss=True) == text


def test_an_open_formula_is_reported_with_its_line():
    with pytest.raises(TemplateSyntaxError, match="closing") as raised:
        render("one\n{{ 2 }} $x")
    assert raised.value.lineno == 2


def test_swiss_spelling_reaches_a_macros_arguments():
    assert render('„groß“ {{ "Zinsfuß" }}', swiss=True) == "«gross» Zinsfuss"


@pytest.mark.parametrize(
    ("html", "polished"),
    [
        ("<p>5 M.. So</p>", "<p>5 M. So</p>"),
        ("<p><b>5 M.</b>.</p>", "<p><b>5 M.</b></p>"),
        ("<p><b>5</b>.</p>", "<p><b>5</b>.</p>"),
        ("<p>a result.\n</p>", '<p>a<span class="whole"> result.</span></p>'),
        ("<p>a short. </p>", "<p>a short.</p>"),
        ("<p>for <var>n</var></p>", "<p>for<var> n</var></p>"),
        ("<p>for <img></p>", "<p>for<span> </span><img></p>"),
        ("<p><b>a</b> <em>b</em></p>", "<p><b>a</b> <em>b</em></p>"),
        ('<img alt="M.. and so"> &amp;', '<img alt="M.. and so"> &amp;'),
    ],
)
def test_polish(html, polished):
    assert polish_prose(Markup(html)) == polished


def test_tokens_keep_their_source():
    sources = ['<a title="1 > 0">', "x\n&lt; y", "</a>", "\n", "<!-- z -->", "<polyline/>"]
    assert [token.source for token in split_html("".join(sources))] == sources


def test_the_text_keeps_every_kind_of_space():
    assert extract_text('<p title="a > b">1\u202f000&emsp;<b>&lt;</b></p>') == "1\u202f000\u2003<"
