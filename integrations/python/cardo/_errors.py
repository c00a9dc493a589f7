"""What goes wrong, with the library's messages."""


class CardoError(Exception):
    """The base of Cardo's errors. It is raised itself when memory runs out, or Cardo is at fault."""


class InputError(CardoError, ValueError):
    """An argument, recipe, setting or input file is at fault, or the call needs a module that this build lacks."""


class RefusedError(CardoError):
    """The edit or undo is well formed, but cannot be made in this city."""


class WriteError(CardoError, OSError):
    """A file could not be written. Any older one is as it was."""


class CardoWarning(UserWarning):
    """The city was made, but not quite as asked: an edit was skipped, say. These are also its layer "warning"."""
