"""A list of differences can be read without the file that it was made from."""

from support import document, html_body, html_rows, html_text, write

import tafelwerk

# 1.45 to the 15th and the 16th is 263.3419 and 381.8458.
TABLE = "rate,n,value\n45,1,1.4500\n45,2,2.1025\n45,15,2633419\n45,16,381.8459\n"


def verified(language):
    return tafelwerk.verify(write("t.csv", TABLE), "compound", language=language)


def test_places_letters_and_units_are_told_in_the_readers_language():
    html = html_body(verified("de"))
    assert [row[0] for row in html_rows(html)[1:]] == ["Zeile 4, Spalte 3", "Zeile 5, Spalte 3"]
    assert "𝑝 ist der Zinssatz, 𝑛 die Zahl der Perioden." in html_text(html)


def test_a_figure_without_its_decimal_mark_ends_where_the_others_do():
    (fitted,) = document(verified("en")).parts[0].tables
    column = fitted.columns[3]
    lost, whole = (row[3] for row in fitted.table.body_rows)
    assert (lost, whole) == ("2633419", "381.8459")
    assert fitted.indent(column, lost) == fitted.indent(column, whole)
