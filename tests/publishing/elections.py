"""Elections that the tests of publishing share."""

import random
from hashlib import sha256
from pathlib import Path

from enestrom_phragmen.publishing.settings import Settings
from enestrom_phragmen.publishing.setup import prepared
from tests.support import parse

SAMPLES = Path(__file__).parent / "samples"
HOSTILE = (
    *("<script>alert(1)</script>", "</svg><img src=x>", "=SUM(A1)", "محمد", "山田 太郎"),
    *("W" * 300, "a&amp;b \"q\" 'x' \x1b[31m", "\uffff]]>--><!--"),
)


def setup_of(text, **settings):
    return prepared(parse(text), Settings(**settings))


def slates(voters=400, size=17):
    """Four slates, and many voters who cross between them: far too many types to draw singly."""
    chance = random.Random(1)
    lists = [[f"{letter}{n}" for n in range(1, size + 1)] for letter in "ABCD"]
    lines = [f"{v}: {' '.join(ids)}" for v, ids in zip((900, 700, 500, 300), lists, strict=True)]
    for _ in range(voters):
        own, other = lists[int(4 * chance.random())], lists[int(4 * chance.random())]
        chosen = {i for i in own if chance.random() < 0.8} | {
            i for i in other if chance.random() < 0.1
        }
        lines.append(f"1: {' '.join(sorted(chosen))}")
    return "\n".join(lines)


def resealed(files):
    """With the checksums that a forger would write."""
    names = sorted(files.keys() - {"SHA256SUMS"})
    sums = "".join(f"{sha256(files[name]).hexdigest()}  {name}\n" for name in names)
    return files | {"SHA256SUMS": sums.encode()}


def words(text):
    return " ".join(text.split())
