"""§5: the other methods for approval ballots, with weights, capacities and all tied outcomes.

Their fractions grow slowly, so they are always counted exactly.
"""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Final

from enestrom_phragmen.rivals.minimax import Minimax
from enestrom_phragmen.rivals.most_voted import MostVoted
from enestrom_phragmen.rivals.optimum import Optimum
from enestrom_phragmen.rivals.result import Rival
from enestrom_phragmen.rivals.thiele import Addition, Elimination

RIVALS: Final[Mapping[str, Rival]] = MappingProxyType(
    {
        "phragmen-minimax": Minimax(),
        "thiele-addition": Addition(),
        "thiele-elimination": Elimination(),
        "thiele-optimum": Optimum(),
    }
)

MOST_VOTED: Final[Rival] = MostVoted()
