"""TeX to MathML at build time, so that a reader's browser needs only the font to show it."""

import html
import re
from typing import Final
from xml.etree import ElementTree

from latex2mathml.converter import convert

from docs.tools.font import CHARACTERS

_FORMULA: Final = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.S)

_AS_IN_TEX: Final = (
    # MathML Core stretches a plain bracket to the tallest thing beside it.
    (r"<m[io]>(&#x0007[BD];|\\?[{}]|&#x0230[89AB];)</m[io]>", r'<mo stretchy="false">\1</mo>'),
    # The font's star is centred and its prime is raised already.
    (r"<mo>&#x0002A;</mo>", r'<mi mathvariant="normal">&#x02217;</mi>'),
    (r"<msup>(<mi>[^<]*</mi>)(<mi>&#x0203[23];</mi>)</msup>", r"<mrow>\1\2</mrow>"),
    # A slash needs no room around it.
    (r"<mo>(&#x0002F;|/)</mo>", r'<mo lspace="0" rspace="0">\1</mo>'),
    # The converter takes these operators for letters, and these letters for operators.
    (r"<mi>&#x029F5;</mi>", r"<mo>&#x02216;</mo>"),
    (r"<mo>(&#x02205;|&#x0221E;)</mo>", r"<mi>\1</mi>"),
    (r"<mo>(max|min|lim)</mo>", r'<mo lspace="0" rspace="0.17em" movablelimits="true">\1</mo>'),
    (r"<msub>(<mo [^>]*>(?:max|min|lim)</mo><mrow>.*?</mrow>)</msub>", r"<munder>\1</munder>"),
    (r"<msub>(<mo [^>]*>(?:max|min|lim)</mo><mi>[^<]*</mi>)</msub>", r"<munder>\1</munder>"),
)


def mathml(tex: str, *, block: bool = False) -> str:
    """The converter passes on what it does not know as text. That must fail the build."""
    markup = convert(tex, display="block" if block else "inline")
    for pattern, replacement in _AS_IN_TEX:
        markup = re.sub(pattern, replacement, markup)
    try:
        shown = "".join(ElementTree.fromstring(markup).itertext())
    except ElementTree.ParseError:
        shown = "&"
    if "\\begin" in tex or re.search(r"\\[A-Za-z]|&", shown):
        raise ValueError(f"latex2mathml cannot be trusted with {tex!r}")
    if missing := sorted(set(shown) - CHARACTERS):
        raise ValueError(f"the font lacks {' '.join(missing)} in {tex!r}: see docs/tools/font.py")
    return markup


def typeset(page: str) -> str:
    def replaced(match: re.Match[str]) -> str:
        tag, tex = match[1], html.unescape(match[2])
        if tag == "span":
            return mathml(tex)
        # Parts that the source sets apart can go on separate lines of a narrow screen.
        parts = re.split(r"\\q?quad(?![a-z])", tex)
        return f'<div class="formula">{"".join(mathml(part, block=True) for part in parts)}</div>'

    return _FORMULA.sub(replaced, page)
