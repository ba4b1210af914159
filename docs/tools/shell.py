"""Commands on a page are run when the site is built, and their real output is shown."""

import os
import re
import shlex
import shutil
import subprocess
import sysconfig
from contextlib import chdir
from pathlib import Path

from click.testing import CliRunner

from enestrom_phragmen.cli import enestrom
from spec import HERE

_OURS_ALONE = re.compile(r"enestrom ([^|&;<>$`*?~\\\n]*?)(?: > ([\w.-]+))?")
"""A command of ours that asks nothing of a shell, except perhaps to save its output."""


class Shell:
    """One page's working folder. It has a copy of the examples, as a checkout does."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def sample(self, name: str) -> str:
        """Show a file of `docs/samples`, and put it where the page's commands find it."""
        path = Path(shutil.copy(HERE.parent / "docs" / "samples" / name, self._folder))
        language = {".py": "python", ".toml": "toml"}.get(path.suffix, "text")
        return f'```{language} title="{name}"\n{path.read_text(encoding="utf-8")}```'

    def run(self, command: str, status: int = 0, *, since: str = "", until: str = "") -> str:
        """`since` and `until` trim the output to the lines that matter."""
        shutil.copytree(HERE / "examples", self._folder / "spec" / "examples", dirs_exist_ok=True)
        ours = _OURS_ALONE.fullmatch(command)
        found, output = self._in_process(ours[1], ours[2]) if ours else self._in_bash(command)
        if found != status:
            raise RuntimeError(f"{command!r} gave status {found}:\n{output}")
        if since:
            output = "...\n" + output[output.rfind("\n", 0, output.index(since)) + 1 :]
        if until:
            output = output[: output.rfind("\n", 0, output.index(until)) + 1] + "...\n"
        return f"```console\n$ {command}\n{output}```"

    def _in_process(self, arguments: str, saved_as: str | None) -> tuple[int, str]:
        """Starting Python takes longer than most of these commands do."""
        with chdir(self._folder):
            done = CliRunner(env=_environment(), catch_exceptions=False).invoke(
                enestrom, shlex.split(arguments), prog_name="enestrom"
            )
        if saved_as:
            (self._folder / saved_as).write_bytes(done.stdout_bytes)
        return done.exit_code, done.stderr if saved_as else done.output

    def _in_bash(self, command: str) -> tuple[int, str]:
        done = subprocess.run(
            ["bash", "-c", command],
            cwd=self._folder,
            env=os.environ | _environment(),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        return done.returncode, done.stdout


def _environment() -> dict[str, str]:
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    return {"PATH": path, "PYTHONIOENCODING": "utf-8"}
