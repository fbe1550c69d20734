"""Forms opened and sent in this process, without a server."""

import io
from base64 import b64decode

from web.serving import read_events

from tafelwerk.web.answers import answer_order
from tafelwerk.web.fields import list_fields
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
    assert "faults" not in events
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


def example(name, language, problem=""):
    """What a browser sends of a form that is left as it opens."""
    form = make_form(JOBS[name], language, problem, [])
    fields = list_fields(JOBS[name], problem)
    ticked = {field.name: "yes" for field in fields if field.is_flag and field.default}
    return {**ticked, **form.example}
