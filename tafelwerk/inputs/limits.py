"""What is refused before any arithmetic."""

from tafelwerk.calc.schedules import MAX_PERIODS

PERIODS = MAX_PERIODS
RATE = 1000
DECIMALS = 12
AMOUNT_DIGITS = 18
PLACES = 30
CELLS = 500_000
LISTED_RATES = 10_000  # one by one, as each takes its time to read; a range counts as one
PER_YEAR = 366
BOOK_BYTES = 1_000_000
DATA_BYTES = 20_000_000
UNPACKED_BYTES = 200_000_000
PDF_BYTES = 500_000_000
NESTING = 32
