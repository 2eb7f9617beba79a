"""Builds the Java library into the package."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg, unused-ignore]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        project = Path(self.root).resolve().parent
        jar = Path(self.root, "src/exactree/exactree.jar")
        if not (project / "cli/pom.xml").exists() and jar.exists():
            return  # A source archive brings the jar along.
        maven = shutil.which("mvn")
        if maven is None:
            raise RuntimeError("Building Exactree needs Maven 3.8 and a JDK 17, or later ones.")
        options = ["-q", "-B", "-Dquick", "-Dmaven.test.skip", "-pl", "cli", "-am"]
        subprocess.run([maven, *options, "package"], cwd=project, check=True)
        shutil.copyfile(project / "cli/target/exactree.jar", jar)
