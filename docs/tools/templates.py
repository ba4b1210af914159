"""Filling in a page. Jinja's usual delimiters would collide with TeX and with anchors.

A page may call any module of this folder by its name. It is imported when a page first uses it.
"""

import importlib
import pkgutil
from pathlib import Path
from tempfile import TemporaryDirectory

from jinja2 import Environment, StrictUndefined, meta

from docs.tools.counts import number
from docs.tools.shell import Shell
from spec import HERE

_ENVIRONMENT = Environment("{%!", "!%}", "{!", "!}", "{#!", "!#}", undefined=StrictUndefined)
_MODULES = {module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])}


def render(markdown: str) -> str:
    template = _ENVIRONMENT.parse(markdown)
    used = meta.find_undeclared_variables(template) & _MODULES
    with TemporaryDirectory() as folder:
        shell = Shell(Path(folder))
        return _ENVIRONMENT.from_string(template).render(
            {name: importlib.import_module(f"docs.tools.{name}") for name in used},
            run=shell.run,
            sample=shell.sample,
            number=number,
            text_of=lambda path: (HERE.parent / path).read_text(encoding="utf-8").strip(),
        )
