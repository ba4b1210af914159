"""The mathematics font: STIX Two Math, cut down to the characters that formulas may use.

To cut it again, fetch the npm package `@fontsource/stix-two-math` (5.3.0), install `fonttools` and
`brotli`, and run `python -m docs.tools.font` with the path of the package's WOFF2 file.
"""

import subprocess
import sys
from pathlib import Path
from typing import Final

FILE: Final = Path(__file__).parents[1] / "assets" / "fonts" / "stix-two-math.woff2"

_SHOWN: Final = (
    "0020-007E,00A0,00AC,00B1,00B7,00D7,"  # ASCII, and a few signs
    "0391-03A1,03A3-03A9,03B1-03C9,03D5,03F5,"  # Greek
    "2016,2026,2032-2033,2113,2115,211A,211D,2124,"  # primes, ℓ, and the sets of numbers
    "2190-2194,21A6,21D0,21D2,21D4,27F6,27F8-27FA,"  # arrows
    "2200,2203,2205,2208-2209,220F,2211-2212,2216-2217,221A,221E,2223,2227-222A,223C,2248,"
    "2260-2261,2264-2265,2282-2283,2286-2287,22C2-22C3,22C5,22EF,2308-230B"  # operators
)
_ITALIC: Final = "210E,1D434-1D467,1D6E2-1D71B"
"""A browser sets a variable in these letters, which no formula spells out."""

CHARACTERS: Final = frozenset(
    chr(code)
    for ends in (part.split("-") for part in _SHOWN.split(","))
    for code in range(int(ends[0], 16), int(ends[-1], 16) + 1)
)

if __name__ == "__main__":
    options = f"--unicodes={_SHOWN},{_ITALIC}", "--flavor=woff2", "--no-hinting", "--name-IDs=*"
    subprocess.run(["pyftsubset", sys.argv[1], *options, f"--output-file={FILE}"], check=True)
