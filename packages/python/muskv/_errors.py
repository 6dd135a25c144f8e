class Error(Exception):
    """muskv could not do what was asked. The message gives the cause."""


class PictureError(Error, ValueError):
    """The bytes are no picture, or it is damaged, too new, too old or past a limit."""
