"""The only files that WeasyPrint gets: our fonts, the logo, and what a stylesheet may use."""

from typing import Any

from tafelwerk import assets
from tafelwerk.layout.style.context import Context
from tafelwerk.messages import Message
from tafelwerk.render.html.document import LOGO_ADDRESS
from tafelwerk.render.html.resources import RefusedAddressError, Stylesheet
from tafelwerk.render.pdf.variables import variables_font


def font_address(file: str) -> str:
    """The address of a bundled font, which does not depend on where it is installed."""
    return f"font:{file}"


def make_fetcher(own: Stylesheet, context: Context) -> Any:
    """A fetcher for WeasyPrint that uses no network."""
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    bundled = {font_address(font.name): font for font in assets.FONTS.iterdir()}
    logo = context.letterhead.logo if context.letterhead else None

    class LocalFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url in bundled:
                return URLFetcherResponse(url, bundled[url].read_bytes())
            if url == font_address("variables"):
                return URLFetcherResponse(url, variables_font(context.look.text.italic))
            if logo and url == LOGO_ADDRESS:
                return URLFetcherResponse(url, logo.content, {"Content-Type": logo.media_type})
            if url.lower().startswith("data:"):
                return super().fetch(url)
            if not own.css:  # so it is the logo that asks
                raise RefusedAddressError(Message("a logo may use no other file"))
            content, media_type = own.read(url)
            return URLFetcherResponse(url, content, {"Content-Type": media_type})

    return LocalFetcher(allowed_protocols=["data"], allow_redirects=False)
