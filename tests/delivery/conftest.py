"""One build of the site, which holds the handouts too. The tests that use it share a worker."""

import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    subprocess.run(
        [sys.executable, "-m", "heatcourse.publishing.site", "--out", folder],
        cwd=Path(__file__).parents[2],
        check=True,
    )
    return folder


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if Path(__file__).parent in item.path.parents:
            item.add_marker(pytest.mark.xdist_group("site" if "built" in item.fixturenames else "rest"))
