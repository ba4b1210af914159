"""The decisions of exact arithmetic, for counts too long for exact fractions.

The procedure is the reference's own. Only its numbers and its table of votes are swapped:

- `real.Real` is a number that knows a rigorous enclosure of its exact value, and how it was
  computed. A comparison is answered only when it is proved.
- `votes.VoteArray` holds the votes in NumPy arrays, and finds all supports in one wide pass.
  `plain_votes.VoteList` does without NumPy, and `balls` without python-flint.
- `arithmetic` chooses between these and exact fractions.
"""
