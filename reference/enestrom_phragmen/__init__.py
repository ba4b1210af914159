"""The Eneström-Phragmén method of proportional elections by approval voting.

The names in `__all__` are the public API, and keep working in every later release.
"""

from enestrom_phragmen import _moved as _moved
from enestrom_phragmen.api import (
    all_outcomes,
    audit,
    count,
    fitting_quotas,
    read,
    record,
    rival_count,
    substitute,
    verify,
)
from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.certified import pickling as _pickling
from enestrom_phragmen.counting import Count
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.rules import Rules

__all__ = [
    "Ballots",
    "Count",
    "InputError",
    "Rules",
    "all_outcomes",
    "audit",
    "count",
    "fitting_quotas",
    "read",
    "record",
    "rival_count",
    "substitute",
    "verify",
]

_pickling.register()
