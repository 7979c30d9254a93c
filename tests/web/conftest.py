"""One real server on loopback for all the tests, and Chromium where there is one."""

import http.client
import re
import shutil
import signal
import subprocess
import sys
from dataclasses import dataclass
from html import unescape
from pathlib import Path
from urllib.parse import quote, urlencode

import pytest

ROOT = Path(__file__).parents[2]
PATIENCE = 180


@pytest.fixture(autouse=True, scope="session")
def web_extra():
    for module in ("starlette", "uvicorn", "jinja2", "python_multipart", "tomli_w"):
        pytest.importorskip(module, reason="the workbench's tests need the web extra")


@dataclass
class Answer:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def text(self):
        return self.body.decode()

    def within(self, id):
        """The text with which the element of this id opens."""
        return unescape(re.search(rf'id="{re.escape(id)}"[^>]*>([^<]*)', self.text)[1])

    @property
    def names(self):
        return set(re.findall(r'<(?:input|select|textarea|button)[^>]* name="([^"]+)"', self.text))


class Server:
    def __init__(self):
        command = [sys.executable, "-m", "thalweg", "serve", "--port", "0"]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        self.process = subprocess.Popen(command, cwd=ROOT, text=True, **pipes)
        self.address = re.search(r"(http://\S+)/", self.process.stdout.readline())[1]
        self.port = int(self.address.rpartition(":")[2])

    def connection(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)

    def send(self, method, path, body=None, headers=None):
        connection = self.connection()
        try:
            connection.request(method, quote(path, safe="/?&=%+"), body, headers or {})
            response = connection.getresponse()
            return Answer(response.status, response.headers, response.read())
        finally:
            connection.close()

    def get(self, path, headers=None):
        return self.send("GET", path, headers=headers)

    def post(self, path, fields, headers=None):
        form = {"Content-Type": "application/x-www-form-urlencoded"}
        return self.send("POST", path, urlencode(fields), form | (headers or {}))

    def upload(self, name, data):
        head = f'--edge\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        body = head.encode() + data + b"\r\n--edge--\r\n"
        return self.send(
            "POST", "/check", body, {"Content-Type": "multipart/form-data; boundary=edge"}
        )

    def stop(self):
        """Returns its standard error, which ends only when every worker has ended too."""
        self.process.send_signal(signal.SIGTERM if sys.platform == "win32" else signal.SIGINT)
        return self.process.communicate(timeout=PATIENCE)[1]


@pytest.fixture(scope="session")
def server(own_kernel_store):
    running = Server()
    yield running
    assert running.stop() == ""


@pytest.fixture
def own_server():
    running = Server()
    yield running
    running.process.kill()
    running.process.communicate()


@pytest.fixture(scope="module")
def browser():
    api = pytest.importorskip("playwright.sync_api", reason="the browser tests need playwright")
    api.expect.set_options(timeout=PATIENCE * 1000)
    names = ("chromium", "chromium-browser", "google-chrome")
    installed = next(filter(None, map(shutil.which, names)), None)
    with api.sync_playwright() as playwright:
        path = installed or playwright.chromium.executable_path
        if not Path(path).exists():
            pytest.skip(
                "the browser tests need Chromium: install it, or run `playwright install chromium`"
            )
        only_loopback = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        launched = playwright.chromium.launch(executable_path=path, args=[only_loopback])
        yield launched
        launched.close()


@pytest.fixture
def open_page(browser, server):
    """Opens a tab. The test fails if any tab logs to the console or asks another site for anything."""
    faults, contexts = [], []

    def note(request):
        if not request.url.startswith((server.address, "blob:")):
            faults.append(request.url)

    def opened(**options):
        contexts.append(browser.new_context(base_url=server.address, locale="en-GB", **options))
        tab = contexts[-1].new_page()
        tab.set_default_timeout(PATIENCE * 1000)
        tab.on("console", lambda message: faults.append(message.text))
        tab.on("pageerror", faults.append)
        tab.on("request", note)
        return tab

    yield opened
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(open_page):
    return open_page()
