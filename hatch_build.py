"""Puts the students' part of the course into the wheel. An editable install reads it from the checkout."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Material(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        root = Path(self.root)
        contents = runpy.run_path(str(root / "heatcourse/contents.py"))
        for name, path in contents["files_in"](root).items():
            build_data["force_include"][str(path)] = f"heatcourse/{contents['PACKED']}/{name}"
