"""What the tests of the server share."""

import http.client
import json
import os
import re
import signal
import subprocess
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from urllib.parse import urlencode

import psutil
from support import COMMAND

PATIENCE = 300  # seconds; it only ends a test that hangs
TABLE = {"quantity": "compound", "rates": "3.5", "periods": "2", "places": "5"}
# Within every limit, and hours of arithmetic in which no page is set.
ENDLESS = {
    "quantity": "annuity-pv",
    "rates": "1.000000000001..3.400000000001 by 0.01",
    "periods": "1..2000",
}


def read_events(lines):
    """The last event of each kind."""
    events = [json.loads(line) for line in lines if line.strip()]
    return {event["kind"]: event for event in events}


@dataclass
class Server:
    process: subprocess.Popen
    port: int
    temporary: Path

    @property
    def address(self):
        return f"http://127.0.0.1:{self.port}"

    @contextmanager
    def request(self, method, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        with closing(connection):
            named = {name.replace("_", "-"): value for name, value in headers.items()}
            connection.request(method, path, body, named)
            with closing(connection.getresponse()) as response:
                yield response

    def post(self, path, fields):
        form = "application/x-www-form-urlencoded"
        return self.request("POST", path, urlencode(fields), Origin=self.address, Content_Type=form)

    def order(self, path, fields):
        with self.post(path, fields) as response:
            return read_events(response)

    def workers(self):
        children = psutil.Process(self.process.pid).children()
        return [child for child in children if _is_worker(child)]


def _is_worker(process):
    try:
        return "spawn_main" in " ".join(process.cmdline())
    except psutil.NoSuchProcess:
        return False


@contextmanager
def running_server(folder):
    """`tafelwerk serve` on a free port, with a folder of its own for temporary files."""
    temporary = folder / "temporary"
    temporary.mkdir()
    with subprocess.Popen(
        [*COMMAND, "serve", "--port", "0", "--no-browser"],
        stdout=subprocess.PIPE,
        text=True,
        cwd=folder,
        env={**os.environ, "TMPDIR": str(temporary)},
        # A test run in the background would pass on that it ignores Ctrl-C.
        preexec_fn=partial(signal.signal, signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            port = re.fullmatch(r".* http://127\.0\.0\.1:(\d+)/\n", process.stdout.readline())[1]
            yield Server(process, int(port), temporary)
        finally:
            process.terminate()
