"""The answer to an order: a row of events, each of which the page shows as it comes."""

import json
from base64 import b64encode
from collections.abc import Callable, Sequence
from contextlib import chdir
from dataclasses import asdict
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from tafelwerk.api.previews import SetPages, set_pages
from tafelwerk.api.publication import notes_of
from tafelwerk.errors import TafelwerkError, faults_of
from tafelwerk.inputs.files.access import confined_to
from tafelwerk.messages import Message, Plural
from tafelwerk.web import pictures
from tafelwerk.web.arguments import list_print_options
from tafelwerk.web.faults import ShownFault, as_sentence, show_faults
from tafelwerk.web.making import make_product, make_publication
from tafelwerk.web.orders import PREVIEW, Order
from tafelwerk.web.readings import read_fields

Send = Callable[[bytes], None]

_MOST_NOTES = 20


def event(kind: str, **details: object) -> bytes:
    """One line of an answer."""
    return json.dumps({"kind": kind, **details}).encode() + b"\n"


def failure(order: Order, reason: Message) -> bytes:
    """The event for an order that came to nothing, through no fault in any field."""
    return event("faults", faults=[asdict(ShownFault(order.audience.word(reason)))])


def answer_order(order: Order, send: Send) -> None:
    """Carry out an order in a folder of its own, and send each event."""
    try:
        with TemporaryDirectory() as folder, chdir(folder), confined_to(Path.cwd()):
            last = _carry_out(order, send)
    except TafelwerkError as error:
        faults = show_faults(faults_of(error), order)
        last = event("faults", faults=[asdict(fault) for fault in faults])
    send(last)


def _carry_out(order: Order, send: Send) -> bytes:
    """Send the events, and return the last."""
    readings = read_fields(order)
    order.faults += readings.doubts
    for name in readings.unused:
        order.values.pop(name, None)
    if order.action == PREVIEW:
        send(event("readings", readings=readings.lines, unused=readings.unused))
        return _preview(order, send)
    product = make_product(order, partial(_send_step, order, send))
    content = b64encode(product.content).decode()
    send(event("file", name=product.name, content=content, notes=_word(product.notes, order)))
    return event("done", text=order.wording.phrase("status.saved", name=product.name))


def _send_step(order: Order, send: Send, step: Message) -> None:
    send(event("step", text=as_sentence(order.audience.word(step)) + " …"))


def _word(notes: Sequence[Message], order: Order) -> list[str]:
    shown = list(notes[:_MOST_NOTES])
    if rest := len(notes) - len(shown):
        shown.append(
            Plural("{count} more note is not shown.", "{count} more notes are not shown.", rest)
        )
    return [order.audience.word(note) for note in shown]


def _preview(order: Order, send: Send) -> bytes:
    report_step = partial(_send_step, order, send)
    if order.job.function == "attach":
        product = make_product(order, report_step)
        send(event("accepted"))
        send(event("notes", notes=_word(product.notes, order)))
        return _send_pages(product.content, {}, order, send)
    publication = make_publication(order)
    send(event("accepted"))
    for pages in set_pages(publication, order.view, report_step, list_print_options(order)):
        if pages.is_draft:
            _send_draft(pages, order, send)
    send(event("notes", notes=_word([*order.notes, *notes_of(publication)], order)))
    return _send_pages(pages.pdf, pictures.find_folios(pages.pdf), order, send)


def _pages_in_view(order: Order) -> range:
    return range(order.view.first, min(order.view.last, pictures.MOST_PAGES) + 1)


def _send_draft(draft: SetPages, order: Order, send: Send) -> None:
    drawn = pictures.draw_pages(draft.pdf, _pages_in_view(order), draft.first_folio)
    send(event("draft", pages=[_describe(page, page.text) for page in drawn]))


def _send_pages(pdf: bytes, folios: dict[str, int], order: Order, send: Send) -> bytes:
    """Send the pages, those in view first, and return the event that ends them."""
    phrase = order.wording.phrase
    count = pictures.count_pages(pdf)
    shown = min(count, pictures.MOST_PAGES)
    numbers = dict.fromkeys([*_pages_in_view(order), *range(1, shown + 1)])
    for page in pictures.draw_pages(pdf, numbers):
        heading = phrase("page_of", number=page.number, count=count)
        send(event("page", **_describe(page, f"{heading}: {page.text}")))
    if shown < count:
        text = phrase("status.some_pages", shown=shown, count=count)
    else:
        text = phrase("status.one_page" if count == 1 else "status.pages", count=count)
    return event("done", text=text, shown=shown, folios=folios)


def _describe(page: pictures.PagePicture, alt: str) -> dict[str, object]:
    size = {"width": page.width, "height": page.height}
    return {"number": page.number, "src": page.src, "alt": alt, **size}
