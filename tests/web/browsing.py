"""What a user does in a tab, and what they see there."""

from pathlib import Path

from playwright.sync_api import expect
from support import tight
from web.serving import PATIENCE

expect.set_options(timeout=PATIENCE * 1000)


def settle(page):
    # This looks at every frame, where `expect` would sleep for up to a second.
    page.wait_for_function("() => document.querySelector('#pages')?.ariaBusy === 'false'")


def shown(page):
    """The text of the pages beside the form, once they have followed the typing."""
    settle(page)
    assert page.locator(".fault").all_inner_texts() == []
    texts = page.locator("#pages img").evaluate_all("all => all.map(img => img.alt)")
    return tight(" ".join(texts))


def fill(page, **texts):
    for name, text in texts.items():
        field = page.locator(f'[id="{name}"]')
        field.evaluate("field => field.closest('details')?.setAttribute('open', '')")
        field.fill(text)


def download(page, button="PDF"):
    with page.expect_download() as started:
        page.locator(".downloads").get_by_role("button", name=button).click()
    path = Path(started.value.suggested_filename)
    started.value.save_as(path)
    return path


def visit(page, link):
    """Follow a link of the masthead, and wait for the pages of that form."""
    with page.expect_navigation():
        page.locator(".masthead").get_by_role("link", name=link, exact=True).click()
    settle(page)
