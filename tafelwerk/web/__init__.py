"""The forms in the browser: a thin layer over the public API."""
