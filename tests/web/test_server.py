"""The running server, without a browser."""

import shutil
import signal
import socket
from base64 import b64decode

import psutil
import pytest
from support import run
from web.serving import ENDLESS, PATIENCE, TABLE, read_events, running_server

from tafelwerk.web import pool
from tafelwerk.web.jobs import load_jobs
from tafelwerk.web.orders import read_order


def status(server, method, path, body=None, **headers):
    with server.request(method, path, body, **headers) as response:
        return response.status


def still_works(server):
    events = server.order("/en/table/toml", TABLE)
    return "file" in events and b'rates = "3.5"' in b64decode(events["file"]["content"])


def test_it_listens_on_the_loopback_address_only(server):
    connections = psutil.Process(server.process.pid).net_connections()
    listening = [tuple(each.laddr) for each in connections if each.status == psutil.CONN_LISTEN]
    assert listening == [("127.0.0.1", server.port)]


@pytest.mark.parametrize(
    ("host", "expected"),
    [
        ("localhost:{port}", 200),
        ("other.example:{port}", 403),
        ("localhost.other.example:{port}", 403),
        ("127.0.0.1:1", 403),
        ("", 403),
    ],
)
def test_it_answers_only_to_its_own_name(server, host, expected):
    assert status(server, "GET", "/en/", Host=host.format(port=server.port)) == expected


@pytest.mark.parametrize("origin", [None, "null", "http://other.example", "http://127.0.0.1:1"])
def test_it_takes_orders_only_from_its_own_pages(server, origin):
    headers = {"Origin": origin} if origin else {}
    assert status(server, "POST", "/en/table/pdf", "", **headers) == 403


@pytest.mark.parametrize(("use", "expected"), [("document", 200), ("iframe", 403), ("script", 403)])
def test_another_site_may_only_link_to_it(server, use, expected):
    headers = {"Sec_Fetch_Site": "cross-site", "Sec_Fetch_Dest": use}
    assert status(server, "GET", "/en/table", **headers) == expected


@pytest.mark.parametrize("name", ["../base.css", "..%2Fbase.css", "base.css", "STIXTwo-OFL.txt"])
def test_it_sends_no_file_but_those_of_its_pages(server, name):
    assert status(server, "GET", f"/files/{name}") == 404


def test_an_oversized_upload_is_refused_before_a_byte_of_it_is_sent(server):
    headers = {"Origin": server.address, "Content_Length": "100000001"}
    assert status(server, "POST", "/en/report/pdf", **headers) == 413


def test_bad_requests_do_not_stop_it(server):
    with socket.create_connection(("127.0.0.1", server.port), PATIENCE) as connection:
        connection.sendall(b"\x00\xff nonsense\r\n\r\n")
        assert b" 400 " in connection.recv(100)
    broken = {"Origin": server.address, "Content_Type": "multipart/form-data; boundary=x"}
    with server.request("POST", "/en/table/pdf", b"--x\r\n\xff", **broken) as response:
        assert read_events(response)["faults"]
    assert status(server, "POST", "/en/check/toml", "", Origin=server.address) == 404
    assert still_works(server)


def test_it_works_on_after_its_temporary_folders_are_cleaned_away(server):
    assert still_works(server)
    for folder in server.temporary.iterdir():
        shutil.rmtree(folder)
    assert "page" in server.order("/en/table/preview", {**TABLE, "style": "1914"})


def test_an_order_that_nobody_waits_for_is_ended(server):
    assert still_works(server)
    before = server.workers()
    with server.post("/en/table/pdf", ENDLESS) as response:
        assert response.readline() == b"\n"
        assert still_works(server)
    while not psutil.wait_procs(before, timeout=0.2)[0]:
        assert server.process.poll() is None
    assert still_works(server)


def test_a_worker_that_dies_is_reported_and_replaced(server):
    assert still_works(server)
    with server.post("/en/table/preview", ENDLESS) as response:
        response.readline()
        workers = server.workers()
        for worker in workers:
            worker.kill()
        (fault,) = read_events(response)["faults"]["faults"]
    assert "was stopped" in fault["message"]
    assert any(still_works(server) for _ in workers)  # one that died as it started fails once


def test_an_endless_order_meets_the_time_limit(monkeypatch):
    monkeypatch.setattr(pool, "WORKERS", 1)
    monkeypatch.setattr(pool, "TIME_LIMIT", 0.5)
    texts = {name: [text] for name, text in ENDLESS.items()}
    workers = pool.WorkerPool()
    try:
        events = read_events(
            workers.answer(read_order(load_jobs()["table"], "en", "pdf", texts, {}))
        )
    finally:
        workers.close()
    assert "took too long" in events["faults"]["faults"][0]["message"]


def test_a_port_that_is_taken_is_bad_input(server):
    result = run("serve", "--port", server.port, "--no-browser")
    assert result.returncode == 2
    assert result.stderr.startswith(f"error: --port: port {server.port} cannot be used")


@pytest.mark.parametrize(
    ("sent", "expected"), [(signal.SIGINT, 130), (signal.SIGTERM, 143), (signal.SIGHUP, 129)]
)
def test_it_ends_in_the_middle_of_an_order_and_leaves_nothing(tmp_path, sent, expected):
    with running_server(tmp_path) as server, server.post("/en/table/pdf", ENDLESS) as response:
        response.readline()
        while len(workers := server.workers()) < pool.WORKERS:
            assert server.process.poll() is None
        server.process.send_signal(sent)
        assert server.process.wait(PATIENCE) == expected
    assert not any(worker.is_running() for worker in workers)
    assert list(server.temporary.iterdir()) == []
