"""One typed figure, list, range, date, paper or locale."""
