"""A table's title goes with its figures."""

import pytest

import tafelwerk

# At 10 %, for two periods.
TITLES = {
    "compound": ("Compound amount", "Aufzinsung", "1.210"),
    "discount": ("Discount", "Abzinsung", "0.826"),
    "annuity-fv": ("Future value of an annuity in arrears", "Nachschüssige Endwert", "2.100"),
    "annuity-pv": ("Present value of an annuity in arrears", "Nachschüssige Barwert", "1.736"),
    "annuity-due-fv": ("Future value of an annuity in advance", "Vorschüssige Endwert", "2.310"),
    "annuity-due-pv": ("Present value of an annuity in advance", "Vorschüssige Barwert", "1.909"),
    "annuity-mid-pv": ("Present value of a mid-period", "Mittelschüssige Barwert", "1.822"),
    "sinking-fund": ("Sinking fund", "Restwertverteilung", "0.476"),
    "capital-recovery": ("Capital recovery", "Kapitalwiedergewinnung", "0.576"),
}
WITHOUT_A_TERM = {
    "perpetuity": ("Perpetuities in arrears", "Nachschüssige ewige", "10.000"),
    "perpetuity-due": ("Perpetuities in advance", "Vorschüssige ewige", "11.000"),
    "monthly-f": ("Ratio F", "Wertverhältnis F", "0.957"),
    "monthly-g": ("Ratio G", "Wertverhältnis G", "1.045"),
    "equivalent-rate": ("Equivalent rates", "Äquivalente Zinssätze", "0.797"),
}


@pytest.mark.parametrize("quantity", TITLES | WITHOUT_A_TERM)
def test_the_title_names_the_factor_below_it(quantity):
    english, german, value = (TITLES | WITHOUT_A_TERM)[quantity]
    periods = 2 if quantity in TITLES else None
    for language, title in (("en", english), ("de", german)):
        text = tafelwerk.table(quantity, 10, periods, places=3, language=language).text()
        assert text.startswith(title)
        assert value in text.replace(",", ".").split()


@pytest.mark.parametrize(
    ("quantities", "english", "german"),
    [
        (["annuity-fv", "annuity-pv", "perpetuity"], "at the end of", "am Ende jeder"),
        (["annuity-due-fv", "annuity-due-pv", "perpetuity-due"], "at the start of", "am Anfang"),
    ],
)
def test_the_explanation_says_when_the_payments_fall(quantities, english, german):
    for quantity in quantities:
        assert english in tafelwerk.table(quantity, 10, language="en").text()
        assert german in tafelwerk.table(quantity, 10, language="de").text()
