"""A released import path. The figures lie in `two_parties` and `divisor`."""

from enestrom_phragmen.divisor.figure import *  # noqa: F403
from enestrom_phragmen.two_parties.figure import *  # noqa: F403
