import http.client
import json
import os
import re
import shutil
import subprocess
import sys
from typing import NamedTuple

import pytest
from werkzeug.test import encode_multipart

QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]


class Answer(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    text: str

    @property
    def json(self):
        return json.loads(self.text)


class Server(NamedTuple):
    """`sifcat serve`, running in an empty folder."""

    port: int
    folder: os.PathLike
    process: subprocess.Popen

    @property
    def address(self):
        return f"http://127.0.0.1:{self.port}"

    def ask(self, method, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        try:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            return Answer(response.status, response.headers, response.read().decode())
        finally:
            connection.close()

    def post(self, path, fields, **headers):
        boundary, body = encode_multipart(fields)
        headers["Content-Type"] = f"multipart/form-data; boundary={boundary}"
        return self.ask("POST", path, body, **headers)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    command = [sys.executable, "-m", "sifcat", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            port = re.search(r"http://127\.0\.0\.1:(\d+)/", process.stdout.readline())[1]
            yield Server(int(port), folder, process)
        finally:
            process.terminate()


@pytest.fixture(scope="session")
def browser():
    """The Chromium on PATH, or the one that SIFCAT_CHROMIUM names."""
    names = [os.environ.get("SIFCAT_CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    if (path := next(filter(None, map(shutil.which, names)), None)) is None:
        stop = pytest.fail if os.environ.get("SIFCAT_REQUIRE_BROWSER") else pytest.skip
        stop("there is no Chromium on PATH; install it, or name it in SIFCAT_CHROMIUM")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def page(browser, server):
    """The gallery. A script's error, or a request that leaves the server, fails the test."""
    faults, allowed = [], (f"{server.address}/", "blob:", "data:")
    with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("request", lambda sent: sent.url.startswith(allowed) or faults.append(sent.url))
        page.goto(server.address)
        yield page
    assert not faults
