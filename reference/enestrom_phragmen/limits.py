"""Sizes past which input is refused at once. Each lies well above any real election."""

from typing import Final

MAX_CANDIDATES: Final = 20_000
MAX_SEATS: Final = 100_000

MAX_SEATS_TIMES_CANDIDATES: Final = 20_000_000
"""A count keeps every candidate's support at every seat, so this product bounds its memory."""

MAX_DIGITS: Final = 100
"""Digits in the numerator or the denominator of a weight, a quota or a threshold."""

MAX_COMMON_DENOMINATOR_DIGITS: Final = 1_000
"""Digits in the least common denominator of all weights, which every exact sum must carry."""

MAX_FILE_BYTES: Final = 500_000_000
"""For a file as stored, and for a workbook once unpacked."""

MAX_NAME_LENGTH: Final = 1_000
