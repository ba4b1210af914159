"""Filling in a page. Jinja's usual delimiters would collide with TeX and with anchors."""

from pathlib import Path
from tempfile import TemporaryDirectory

from jinja2 import Environment, StrictUndefined

from docs.tools import browser, counts, evidence, paper, plots
from docs.tools.shell import Shell
from enestrom_phragmen.standard.numbers import decimal
from spec import HERE

_ENVIRONMENT = Environment("{%!", "!%}", "{!", "!}", "{#!", "!#}", undefined=StrictUndefined)


def render(markdown: str) -> str:
    with TemporaryDirectory() as folder:
        shell = Shell(Path(folder))
        return _ENVIRONMENT.from_string(markdown).render(
            browser=browser,
            counts=counts,
            evidence=evidence,
            paper=paper,
            plots=plots,
            run=shell.run,
            sample=shell.sample,
            number=lambda x: decimal(x).rstrip("0").rstrip("."),
            text_of=lambda path: (HERE.parent / path).read_text(encoding="utf-8").strip(),
        )
