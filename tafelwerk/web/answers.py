"""The answer to an order: a row of events, each of which the page shows as it comes."""

import json
from base64 import b64encode
from collections.abc import Callable
from contextlib import chdir
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory

from tafelwerk.errors import TafelwerkError, faults_of
from tafelwerk.inputs.files.access import confined_to
from tafelwerk.messages import Message, Plural
from tafelwerk.web.faults import ShownFault, as_sentence, show_faults
from tafelwerk.web.making import Product, make_product
from tafelwerk.web.orders import PREVIEW, Order
from tafelwerk.web.pictures import draw_pages

Send = Callable[[bytes], None]

_MOST_NOTES = 20


def event(kind: str, **details: object) -> bytes:
    """One line of an answer."""
    return json.dumps({"kind": kind, **details}).encode() + b"\n"


def failure(order: Order, reason: Message) -> bytes:
    """The event for an order that came to nothing, through no fault in any field."""
    return event("faults", faults=[asdict(ShownFault(order.audience.word(reason)))])


def answer_order(order: Order, send: Send) -> None:
    """Carry out an order, and send each event."""
    try:
        product = _make_in_a_folder_of_its_own(order, send)
    except TafelwerkError as error:
        faults = show_faults(faults_of(error), order)
        send(event("faults", faults=[asdict(fault) for fault in faults]))
        return
    notes = list(product.notes[:_MOST_NOTES])
    if len(product.notes) > _MOST_NOTES:
        rest = len(product.notes) - _MOST_NOTES
        notes.append(
            Plural("{count} more note is not shown.", "{count} more notes are not shown.", rest)
        )
    send(event("notes", notes=[order.audience.word(note) for note in notes]))
    if order.action == PREVIEW:
        _send_pages(product.content, order, send)
    else:
        send(event("file", name=product.name, content=b64encode(product.content).decode()))
        send(event("done", text=order.wording.phrase("status.saved", name=product.name)))


def _make_in_a_folder_of_its_own(order: Order, send: Send) -> Product:
    def report(step: Message) -> None:
        send(event("step", text=as_sentence(order.audience.word(step)) + " …"))

    with TemporaryDirectory() as folder, chdir(folder), confined_to(Path.cwd()):
        return make_product(order, report)


def _send_pages(pdf: bytes, order: Order, send: Send) -> None:
    phrase = order.wording.phrase
    shown = 0
    count = 0
    for page in draw_pages(pdf):
        shown = page.number
        count = page.count
        heading = phrase("page_of", number=page.number, count=count)
        alt = f"{heading}: {page.text}"
        picture = {"src": page.source, "alt": alt, "width": page.width, "height": page.height}
        send(event("page", number=page.number, count=count, **picture))
    if shown < count:
        text = phrase("status.some_pages", shown=shown, count=count)
    else:
        text = phrase("status.one_page" if count == 1 else "status.pages", count=count)
    send(event("done", text=text))
