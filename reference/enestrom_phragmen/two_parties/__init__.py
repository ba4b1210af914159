"""§4: two parties. `dynamics` has the equations and the lemmas, and `figure` has Figure 1."""

from enestrom_phragmen.two_parties.dynamics import *  # noqa: F403
