"""The laws of one seat, for another project's step: a seeded search, and a proof by CrossHair.

Run `python -m enestrom_phragmen.contracts MODULE:FUNCTION`, or call `assert_step` in a test.
"""

from enestrom_phragmen.contracts.judging import assert_step

__all__ = ["assert_step"]
