"""Opening a built site in headless Chromium."""

import shutil
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

from playwright.sync_api import sync_playwright

SLOW = {"timeout": 90_000}
LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 375, "height": 800}


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@contextmanager
def opened(folder, **options):
    """A page, the address of `folder`, and the lists of problems and of requests so far.

    `options` go to Playwright's `new_context`.
    """
    chromium = shutil.which("chromium") or shutil.which("google-chrome")
    assert chromium, "these tests need Chromium on the PATH"
    with (
        ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=folder)) as server,
        sync_playwright() as playwright,
    ):
        Thread(target=server.serve_forever, daemon=True).start()
        base, problems, requests = f"http://127.0.0.1:{server.server_port}/", [], []
        context = playwright.chromium.launch(executable_path=chromium).new_context(**options)

        def route(route):
            requests.append((route.request.method, route.request.url))
            if route.request.url.startswith(base):
                route.continue_()
            else:
                problems.append(f"outside request: {route.request.url}")
                route.abort()

        context.route("**/*", route)
        context.on(
            "response", lambda r: r.status >= 400 and problems.append(f"{r.status}: {r.url}")
        )
        page = context.new_page()
        page.on(
            "console", lambda message: message.type == "error" and problems.append(message.text)
        )
        page.on("pageerror", lambda error: problems.append(str(error)))
        try:
            yield page, base, problems, requests
        finally:
            server.shutdown()


def pages(site):
    """The address of every page, but for those that only lead on to another."""
    return sorted(
        file.relative_to(site).as_posix().removesuffix("index.html")
        for file in site.rglob("index.html")
        if 'class="moved"' not in file.read_text(encoding="utf-8")
    )
