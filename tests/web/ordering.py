"""Forms opened and sent in this process, without a server."""

import io
from base64 import b64decode

from web.serving import read_events

from tafelwerk.web.answers import answer_order
from tafelwerk.web.forms import make_form
from tafelwerk.web.jobs import load_jobs

ADDRESS = "http://localhost:8000"
JOBS = load_jobs()


class NoProcesses:
    """Stands in for the pool."""

    def answer(self, order):
        lines = []
        answer_order(order, lines.append)
        return lines


def page(client, path, **headers):
    return client.get(path, base_url=ADDRESS, headers=headers).text


def order(client, path, fields):
    headers = {"Origin": ADDRESS}
    response = client.post(path, data=fields, base_url=ADDRESS, headers=headers)
    return read_events(response.data.splitlines())


def download(client, path, fields):
    events = order(client, path, fields)
    assert events.get("faults") is None
    return b64decode(events["file"]["content"])


def faults(client, path, fields):
    found = order(client, path, fields)["faults"]["faults"]
    return {
        field: f"{fault['message']} {fault['hint']}"
        for fault in found
        for field in fault["fields"] or [""]
    }


def upload(name, content):
    return io.BytesIO(content if isinstance(content, bytes) else content.encode()), name


def example(name, language, question="", **changes):
    """What a browser sends of a form in which only these fields are changed."""
    form = make_form(JOBS[name], language, question, [])
    values = {field.name: form.opening_value(field) for field in form.fields} | changes

    def applies(field):
        conditions = field.conditions.items()
        return all(not values[other] or values[other] in choices for other, choices in conditions)

    return {field.name: values[field.name] for field in form.fields if applies(field)}
