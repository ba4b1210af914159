"""The functions that the package root exports."""

from enestrom_phragmen.api.counting import all_outcomes, count, rival_count, substitute
from enestrom_phragmen.api.inputs import Ballot, Weight, read
from enestrom_phragmen.api.records import record, verify
from enestrom_phragmen.api.study import audit, fitting_quotas

__all__ = [
    "Ballot",
    "Weight",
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
