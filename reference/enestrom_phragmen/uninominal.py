"""A released import path for `properties.uninominal`."""

from enestrom_phragmen.properties.uninominal import *  # noqa: F403
