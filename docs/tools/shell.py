"""Commands on a page are run when the site is built, and their real output is shown."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

from spec import HERE


class Shell:
    """One page's working folder. It has a copy of the examples, as a checkout does."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def sample(self, name: str) -> str:
        """Show a file of `docs/samples`, and put it where the page's commands find it."""
        path = Path(shutil.copy(HERE.parent / "docs" / "samples" / name, self._folder))
        language = "python" if path.suffix == ".py" else "text"
        return f'```{language} title="{name}"\n{path.read_text(encoding="utf-8")}```'

    def run(self, command: str, status: int = 0, *, since: str = "", until: str = "") -> str:
        """`since` and `until` trim the output to the lines that matter."""
        shutil.copytree(HERE / "examples", self._folder / "spec" / "examples", dirs_exist_ok=True)
        path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
        done = subprocess.run(
            ["bash", "-c", command],
            cwd=self._folder,
            env=os.environ | {"PATH": path, "PYTHONIOENCODING": "utf-8"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        if done.returncode != status:
            raise RuntimeError(f"{command!r} gave status {done.returncode}:\n{done.stdout}")
        output = done.stdout
        if since:
            output = "...\n" + output[output.rfind("\n", 0, output.index(since)) + 1 :]
        if until:
            output = output[: output.rfind("\n", 0, output.index(until)) + 1] + "...\n"
        return f"```console\n$ {command}\n{output}```"
