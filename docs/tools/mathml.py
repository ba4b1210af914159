"""TeX to MathML at build time, so that a reader's browser fetches nothing for it."""

import html
import re
from xml.etree import ElementTree

from latex2mathml.converter import convert

_FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.S)


def mathml(tex: str, *, block: bool = False) -> str:
    """The converter passes on what it does not know as text. That must fail the build."""
    markup = convert(tex, display="block" if block else "inline")
    try:
        shown = "".join(ElementTree.fromstring(markup).itertext())
    except ElementTree.ParseError:
        shown = "&"
    if "\\begin" in tex or re.search(r"\\[A-Za-z]|&", shown):
        raise ValueError(f"latex2mathml cannot be trusted with {tex!r}")
    # MathML Core stretches a plain bracket to the tallest thing beside it, which TeX does not.
    return re.sub(
        r"<mo>(&#x0007[BD];|\\?[{}]|&#x0230[89];)</mo>", r'<mo stretchy="false">\1</mo>', markup
    )


def typeset(page: str) -> str:
    def replaced(match: re.Match[str]) -> str:
        tag, tex = match[1], html.unescape(match[2])
        if tag == "span":
            return mathml(tex)
        # Parts that the source sets apart can go on separate lines of a narrow screen.
        parts = re.split(r"\\q?quad(?![a-z])", tex)
        return f'<div class="formula">{"".join(mathml(part, block=True) for part in parts)}</div>'

    return _FORMULA.sub(replaced, page)
