"""The exceptions and warnings."""


class Error(Exception):
    """The base of this module's own exceptions."""


class Invalid(Error, ValueError):
    """Bad input. The message names the place and the cause."""


class Rejected(Error):
    """The matrices that were given prove no bound."""


class Undecided(Error, RuntimeError):
    """Nothing could be proved within the limits. The message says what to try."""


class ShortfallWarning(UserWarning):
    """The bounds that were returned are proved, but are wider than was asked."""


class ReadingWarning(UserWarning):
    """The input is valid, but is read in a way that its author may not have meant."""


class MatrixWarning(UserWarning):
    """The matrices seem to be transposed, or to belong to another model."""
