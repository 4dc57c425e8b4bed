"""A real JupyterLab on loopback, with its own copy of the lectures, and the system's Chromium."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

AS_ROOT = hasattr(os, "geteuid") and os.geteuid() == 0
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
KERNEL = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},  # so that cells off the screen can be found
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}

expect.set_options(timeout=90_000)


class Lab:
    def __init__(self, folder, url, token, page):
        self.folder, self.url, self.token, self.page = folder, url, token, page

    def open(self, name):
        self.page.goto(f"{self.url}lab/tree/{name}?token={self.token}&reset")
        self.page.wait_for_function(f"() => {KERNEL}?.status === 'idle'")

    def command(self, name):
        self.page.evaluate("name => { window.jupyterapp.commands.execute(name) }", name)

    def run(self, name):
        self.open(name)
        self.command("notebook:run-all-cells")


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    home, token = tmp_path_factory.mktemp("lab"), secrets.token_hex()
    shutil.copytree(Path(__file__).parents[2] / "notebooks", home / "notebooks")
    for plugin, values in SETTINGS.items():
        path = home / f"config/lab/user-settings/@jupyterlab/{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    folders = {f"JUPYTER_{kind.upper()}_DIR": str(home / kind) for kind in ("config", "data", "runtime")}
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        "--no-browser",
        "--ip=127.0.0.1",
        "--expose-app-in-browser",
    ]
    command += [f"--IdentityProvider.token={token}", "--LabApp.extension_manager=readonly"]
    with (home / "log").open("w") as log:
        process = subprocess.Popen(
            command + ["--allow-root"] * AS_ROOT, cwd=home / "notebooks", env=os.environ | folders, stderr=log
        )
    try:
        for _ in range(600):
            if process.poll() is not None or "is running at" in (home / "log").read_text():
                break
            time.sleep(0.1)
        found = list(home.glob("runtime/jpserver-*.json"))
        assert found, (home / "log").read_text()
        yield home / "notebooks", json.loads(found[0].read_text())["url"], token
    finally:
        process.terminate()
        process.wait(60)


@pytest.fixture(scope="session")
def browser():
    names = os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
    path = next(filter(None, map(shutil.which, names)), None)
    assert path, "Install Chromium, or set CHROMIUM to its path."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET, chromium_sandbox=not AS_ROOT)


@pytest.fixture
def lab(server, browser):
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(90_000)
    lab = Lab(*server, page)
    yield lab
    page.evaluate("() => window.jupyterapp.serviceManager.sessions.shutdownAll()")
    page.close()
