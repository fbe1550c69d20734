"""What is refused before any arithmetic."""

from tafelwerk.calc.lives import OLDEST
from tafelwerk.calc.schedules.conditions import MAX_PERIODS

# One figure
RATE = 1000  # percent
DECIMALS = 12  # of a rate or an amount that is given
AMOUNT_DIGITS = 18  # before the decimal mark
PLACES = 30  # of a figure that is printed
PERIODS = MAX_PERIODS
PER_YEAR = 366
PAYMENTS = 40_000  # of a term in years, as an exact power takes its time: a century of days

# Many figures
CELLS = 500_000  # in a book, or in a data file
WORD_CELLS = 100_000  # in a DOCX file, each of which takes several elements
LISTED_RATES = 10_000  # one by one, as each takes its time to read; a range counts as one
EXTRA_REPAYMENTS = 10 * PERIODS  # as several may fall in one period
RATE_LINES = 50_000  # of a rate file, whose rates may repeat: over a century of days

# Curves and lives
TABLE_CURVES = 10  # of one kind
CURVE_RATES = 200  # of one curve, which its page lists
AGE = OLDEST

# Formulas. calc/expressions has the limits of a single one.
QUANTITIES = 100  # of a book's own
DEFINITIONS = 40  # in one `where`

# An example of a page
EXAMPLE_FIGURES = 60  # givens and steps
EXAMPLE_DIGITS = 30  # before the decimal mark
EXAMPLE_STEPS = 500_000  # of arithmetic

# A header or a footer
MARGIN_CHARACTERS = 250
MARGIN_LINES = 4
APPENDIX_CHARACTERS = 5

PAGES = 100_000  # the highest that can be asked for by its number

# Pages
PAGE_CHARACTERS = 50_000  # of one page in one language
BOOK_CHARACTERS = 500_000  # of all pages
PAGE_COLUMNS = 12  # of a table in Markdown
PICTURES = 100  # in a book, each as often as it is shown
PICTURE_BYTES = 20_000_000  # of all of them
DRAWINGS = 200  # diagrams, curves and schedules that a book shows
FLOWS = 20  # of a diagram
CHART_CURVES = 4
CURVE_POINTS = 500

# A formula in TeX
TEX_CHARACTERS = 2000
TEX_LINES = 20

# Files
MEGABYTE = 1_000_000
BOOK_BYTES = 1 * MEGABYTE
DATA_BYTES = 20 * MEGABYTE
UNPACKED_BYTES = 200 * MEGABYTE
PDF_BYTES = 500 * MEGABYTE
LOGO_BYTES = 5 * MEGABYTE
LOGO_PIXELS = 25_000_000
LOGO_ELEMENTS = 10_000  # of an SVG
NESTING = 32  # levels of brackets in a book file or a stylesheet, or of an SVG's elements
