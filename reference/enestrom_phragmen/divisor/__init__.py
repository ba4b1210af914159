"""§6: the divisor-like variation.

`fitting` says what fits at one quota, and `search` finds all the quotas that do: exactly with
`quota_ranges`, or else by a scan. `figure` has Figure 2.
"""

from enestrom_phragmen.divisor.fitting import *  # noqa: F403
