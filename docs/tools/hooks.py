"""The whole of our dependence on MkDocs: four hooks."""

import os
import sys
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parents[2]))

from docs.tools import browser, mathml, templates


def on_config(config: Any) -> None:
    """The version selector asks for a file that only a site published by mike has."""
    if "MIKE_DOCS_VERSION" in os.environ:
        config.extra["version"] = {"provider": "mike"}


def on_page_markdown(markdown: str, **_: Any) -> str:
    return templates.render(markdown)


def on_page_content(html: str, **_: Any) -> str:
    return mathml.typeset(html)


def on_post_build(config: Any) -> None:
    browser.add_runtime(Path(config.site_dir))
