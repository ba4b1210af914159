"""The ways in which a count can fail to give a result."""


class InputError(ValueError):
    """The ballots or the options are refused. The message names the cause and the place."""


class UndecidedError(ArithmeticError):
    """The arithmetic in use cannot settle a comparison within its limits, and will not guess."""


class ContractError(AssertionError):
    """A step broke one of the method's invariants. That is a fault in the code, not the ballots."""
