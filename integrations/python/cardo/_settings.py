"""The list of settings."""

from . import _arguments
from ._library import library
from ._records import Records, fetch_records


def settings(recipe: _arguments.Recipe | None = None) -> Records:
    """A record for each setting, with its default under a recipe.

    Each has a "key", "type", "unit", "help", "allowed" and "default", which is text as it would follow `--set KEY=`.
    Numbers have a "low" and a "high", and "choice" lists the words that a setting takes. The types are "integer",
    "number", "choice", "text", "file" and "json".
    """
    contents, _ = _arguments.source(recipe, None)
    return fetch_records(library.cardo_settings, _arguments.recipe_text(contents))
