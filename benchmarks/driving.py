"""A real JupyterLab on loopback, and the system's Chromium, for the tests and the benchmarks."""

import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any

from playwright.sync_api import expect, sync_playwright

AS_ROOT = hasattr(os, "geteuid") and os.geteuid() == 0
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
NO_GPU = "--disable-gpu"  # where there is none, emulating one costs more than drawing without it
PANEL = "window.jupyterapp.shell.currentWidget"
KERNEL = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
WIDGET_CELL = r"import heatlib|^hl\.gallery\.\w+(?<!_sketch)\(\)$|^upload_box|^hl\.problem_box"
PICTURE = "box => box.querySelector('.heatlib-caption').innerText + box.querySelector('canvas').toDataURL()"
CHANGED = f"([box, before]) => ({PICTURE})(box) !== before"
OFFLINE = {"apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False}}

expect.set_options(timeout=90_000)


@contextmanager
def chromium() -> Iterator[Any]:
    names = os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
    path = next(filter(None, map(shutil.which, names)), None)
    assert path, "Install Chromium, or set CHROMIUM to its path."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=[*QUIET, NO_GPU], chromium_sandbox=not AS_ROOT
        )


def private_jupyter(home: Path) -> dict[str, str]:
    """An environment in which Jupyter keeps to this folder, and asks the internet for nothing."""
    for plugin, values in OFFLINE.items():
        path = home / f"config/lab/user-settings/@jupyterlab/{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values))
    return os.environ | {
        f"JUPYTER_{kind.upper()}_DIR": str(home / kind) for kind in ("config", "data", "runtime")
    }


@contextmanager
def serving(command: list[Any], home: Path, folder: Path) -> Iterator[dict[str, Any]]:
    """Run a command that starts Jupyter, and yield the server's own account of itself."""
    with (home / "log").open("w") as log:
        process = subprocess.Popen(command, cwd=folder, env=private_jupyter(home), stdout=log, stderr=log)
    try:
        for _ in range(1200):
            if process.poll() is not None or "is running at" in (home / "log").read_text():
                break
            time.sleep(0.1)
        found = list(home.glob("runtime/jpserver-*.json"))
        assert found, (home / "log").read_text()
        server = json.loads(found[0].read_text())
        _wait_until_it_listens(server["port"])
        yield server
    finally:
        process.terminate()
        try:
            process.wait(10)
        except subprocess.TimeoutExpired:  # Jupyter now and then waits for ever on an idle thread of its own
            process.kill()
            process.wait()


def _wait_until_it_listens(port: int) -> None:
    """Jupyter announces its address a moment too soon."""
    for _ in range(600):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as spare:
        return int(spare.getsockname()[1])


def jupyterlab(
    home: Path, folder: Path, python: Path | str = sys.executable
) -> AbstractContextManager[dict[str, Any]]:
    command = [
        python,
        "-m",
        "jupyterlab",
        "--no-browser",
        "--ip=127.0.0.1",
        f"--port={free_port()}",  # given 0, Jupyter Server 2.17 does not say which port it took
        "--expose-app-in-browser",
    ]
    command += [f"--IdentityProvider.token={secrets.token_hex()}", "--LabApp.extension_manager=readonly"]
    return serving(command + ["--allow-root"] * AS_ROOT, home, folder)


class Lab:
    def __init__(self, folder: Path, server: dict[str, Any], browser: Any, **screen: Any) -> None:
        self.folder, self.url, self.token = folder, server["url"], server["token"]
        self.page = browser.new_page(viewport={"width": 1280, "height": 720}, **screen)
        self.page.set_default_timeout(90_000)

    def open(self, name: str, beside_others: bool = False) -> None:
        """JupyterLab is slow to load, so a second notebook takes the place of the first in the same page."""
        if self.page.url.startswith(self.url):
            if not beside_others:
                self.clear()
            self.command("docmanager:open", path=name)
        else:
            self.page.goto(f"{self.url}lab/tree/{name}?token={self.token}&reset")
        self.page.wait_for_function(f"() => {KERNEL}?.status === 'idle'")

    def command(self, name: str, **arguments: Any) -> None:
        self.page.evaluate(
            "call => window.jupyterapp.commands.execute(...call).then(() => null)", [name, arguments]
        )

    def run(self, name: str) -> None:
        self.open(name)
        self.command("notebook:run-all-cells")

    def run_widgets(self, name: str) -> None:
        """Run only the imports and the cells that make a widget. The others keep their stored results."""
        self.open(name)
        # At each move to another cell, JupyterLab clears the selected text in every editor. Here there is
        # none to clear, and looking for it is half of the browser's work.
        self.page.evaluate(f"() => {{ {PANEL}.content._trimSelections = () => {{}} }}")
        cells = json.loads((self.folder / name).read_text(encoding="utf-8"))["cells"]
        for index, cell in enumerate(cells):
            if cell["cell_type"] == "code" and re.search(WIDGET_CELL, "".join(cell["source"])):
                self.page.evaluate(f"index => {{ {PANEL}.content.activeCellIndex = index }}", index)
                self.command("notebook:run-cell")

    def stop_kernels(self) -> None:
        self.page.evaluate("() => window.jupyterapp.serviceManager.sessions.shutdownAll()")

    def clear(self) -> None:
        """Close what is open, without saving."""
        self.command("deck:stop")  # or the next notebook would open as slides
        self.stop_kernels()
        self.page.evaluate("() => [...window.jupyterapp.shell.widgets('main')].forEach(tab => tab.dispose())")

    def close(self) -> None:
        self.clear()
        self.page.close()


class Explorer:
    def __init__(self, box: Any) -> None:
        self.page, self.box = box.page, box
        self.caption, self.canvas = box.locator(".heatlib-caption"), box.locator("canvas")
        box.evaluate("box => box.scrollIntoView({block: 'center'})")
        expect(self.caption).not_to_be_empty()

    def pixels(self) -> Any:
        return self.canvas.evaluate("canvas => canvas.toDataURL()")

    def wait_for_change(self, before: str) -> None:
        arguments = [self.canvas.element_handle(), before]
        self.page.wait_for_function("([canvas, before]) => canvas.toDataURL() !== before", arg=arguments)

    def drag(self, slider: int, fraction: float) -> None:
        track = self.box.locator(".noUi-base").nth(slider)
        track.locator(".noUi-handle").hover()
        box = track.bounding_box()
        self.page.mouse.down()
        self.page.mouse.move(box["x"] + fraction * box["width"], box["y"], steps=5)
        self.page.mouse.up()

    def type(self, formula: str) -> None:
        self.box.locator("input[type=text]").fill(formula)
        self.page.keyboard.press("Enter")
