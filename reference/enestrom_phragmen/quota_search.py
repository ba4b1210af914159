"""A released import path for `divisor.search`."""

from enestrom_phragmen.divisor.search import *  # noqa: F403
