"""The catalogue that every sentence for a reader goes through. English is its own message id."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from gettext import NullTranslations

_ENGLISH = NullTranslations()
_CURRENT = ContextVar("catalogue", default=_ENGLISH)


@contextmanager
def speaking(translations: NullTranslations) -> Iterator[None]:
    """Take every sentence from a catalogue for a while."""
    token = _CURRENT.set(translations)
    try:
        yield
    finally:
        _CURRENT.reset(token)


def tr(sentence: str, /, **blanks: object) -> str:
    """Return a sentence in the reader's language, with its {blanks} filled if any are given."""
    text = _CURRENT.get().gettext(sentence) if sentence else ""
    return text.format(**blanks) if blanks else text


def tr_in(context: str, word: str) -> str:
    """Return a word that is too short to be translated without its context."""
    return _CURRENT.get().pgettext(context, word)
