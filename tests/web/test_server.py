"""The guards, the workers and the command."""

import asyncio
import os
import socket
import sys

import pytest


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:9000", "Origin": "http://localhost:9000"}, 200),
        ({"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}, 200),
        ({"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"}, 403),
        ({"Host": "other.invalid"}, 403),
        ({"Host": "localhost.other.invalid"}, 403),
        ({"Origin": "http://other.invalid"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_only_the_reader_is_answered(server, headers, status):
    answer = server.get("/", headers)
    assert answer.status == status
    assert answer.headers["Content-Security-Policy"].startswith("default-src 'none'")


def test_another_site_cannot_post(server):
    assert (
        server.post("/check", {"text": "a = a"}, {"Origin": "http://other.invalid"}).status == 403
    )


def test_uploads_are_limited_before_they_are_read(server):
    assert server.send("POST", "/check", headers={"Content-Length": "25000001"}).status == 413
    assert server.send("POST", "/check", headers={"Transfer-Encoding": "chunked"}).status == 411


def test_a_broken_form_is_refused(server):
    for kind in ("multipart/form-data", "multipart/form-data; boundary=edge"):
        assert server.send("POST", "/check", b"junk", {"Content-Type": kind}).status == 400


def test_no_path_in_a_request_is_opened(server, tmp_path):
    (tmp_path / "private.tex").write_text("$$ hidden = 1 $$")
    included = rf"\input{{{tmp_path / 'private.tex'}}} $$ x = 1 $$".encode()
    assert "hidden =" not in server.upload(tmp_path / "private.tex", included).text
    assert (tmp_path / "private.tex").read_text() == "$$ hidden = 1 $$"
    for path in ("/static/../app.py", "/static/..%2Fapp.py", "/static/"):
        assert server.get(path).status == 404


def test_the_font_comes_with_its_licence(server):
    assert server.get("/static/stix-two-math.woff2").body.startswith(b"wOF2")
    assert "SIL Open Font License" in server.get("/static/stix-two-math.LICENSE.txt").text


def test_a_busy_port_is_named(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        run = cli("serve --port", taken.getsockname()[1])
    assert (run.status, "another program is using it" in run.err) == (2, True)
    assert cli("serve --port 70000").status == 2


def test_without_the_extra_one_line_says_how_to_get_it(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    run = cli("serve")
    assert (run.status, run.err.count("\n"), "thalweg[web]" in run.err) == (2, 1, True)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_during_a_check_ends_everything_quietly(own_server):
    checking = own_server.connection()
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    checking.request("POST", "/check", "text=" + "a%3Db%0A" * 500, form)
    assert own_server.get("/static/icon.svg").status == 200
    assert own_server.stop() == ""
    assert own_server.process.returncode == 0
    checking.close()


SLEEPER = """
import os, time
from thalweg.web.visits import Reply

def page(visit):
    if visit.name == "die":
        os._exit(1)
    time.sleep(float(visit.name))
    return Reply(str(os.getpid()).encode())
"""


@pytest.fixture
def with_pool(tmp_path, monkeypatch):
    """Runs a scenario, which is given a function to start jobs in a pool of one worker."""
    from thalweg.web.pool import Limits, Pool
    from thalweg.web.visits import Visit

    (tmp_path / "sleeper.py").write_text(SLEEPER)
    monkeypatch.syspath_prepend(tmp_path)

    async def run(scenario, seconds):
        pool = Pool(Limits(workers=1, waiting=1, seconds=seconds))
        try:
            await scenario(
                lambda job: asyncio.create_task(pool.run("sleeper", Visit("/", "en", job)))
            )
        finally:
            await pool.close()

    return lambda scenario, seconds=120: asyncio.run(run(scenario, seconds))


def test_the_queue_is_bounded_and_a_lost_worker_is_replaced(with_pool):
    async def scenario(start):
        first, second, third = await asyncio.gather(start("0"), start("0"), start("0"))
        assert (first.status, second.status, third.status) == (200, 200, 503)
        assert first.body == second.body != str(os.getpid()).encode()
        abandoned = start("600")
        await asyncio.sleep(0.05)
        abandoned.cancel()
        replacement = await start("0")
        assert (replacement.status, replacement.body != first.body) == (200, True)
        assert (await start("die")).status == 500
        assert (await start("0")).status == 200

    with_pool(scenario)


def test_a_job_that_overruns_is_stopped(with_pool):
    async def scenario(start):
        late = await start("600")
        assert (late.status, b"more than 0.2 seconds" in late.body) == (504, True)

    with_pool(scenario, seconds=0.2)
