"""The reader's language, and the catalogue that every sentence goes through.

English is its own message id. A translation asks for the case of a noun as `{link:gen}`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from string import Formatter
from types import MappingProxyType
from typing import Any, Literal, NamedTuple

CASES = ("nom", "gen", "dat", "acc", "ins", "prep")
Messages = Mapping[tuple[str, str], str]  # by context and message id


class Language(NamedTuple):
    """A language, with the habits of its textbooks that are more than words."""

    code: str
    decimal: str = "."
    terms: Literal["words", "underlined", "tabled"] = "words"  # how what is known of them is shown
    theorem: bool = False  # whether v_a = v_e + v_r is stated before it is used
    space: str = " "  # between sentences
    messages: Messages = MappingProxyType({})


LANGUAGES = {
    "en": Language("en"),
    "ru": Language("ru", ",", "underlined"),
    "zh": Language("zh", ".", "tabled", theorem=True, space=""),
}
_CURRENT = ContextVar("language", default=LANGUAGES["en"])
language = _CURRENT.get


@cache
def loaded(code: str) -> Language:
    """Return a language with its catalogue."""
    if code == "en":
        return LANGUAGES[code]
    from importlib import resources

    import polib

    text = resources.files(__package__).joinpath(f"{code}.po").read_text(encoding="utf-8")
    entries = polib.pofile(text).translated_entries()
    return LANGUAGES[code]._replace(
        messages={(entry.msgctxt or "", entry.msgid): entry.msgstr for entry in entries}
    )


@contextmanager
def speaking(chosen: Language) -> Iterator[None]:
    """Use a language for a while."""
    token = _CURRENT.set(chosen)
    try:
        yield
    finally:
        _CURRENT.reset(token)


class Noun(str):
    """A name for use in a sentence, which knows its form in each of the `CASES`."""

    forms: Mapping[str, str] = {}


def declined(forms: Mapping[str, str], case: str = "nom") -> Noun:
    """Return a noun that is in a case unless a sentence asks for another."""
    word = Noun(forms[case])
    word.forms = forms
    return word


def in_case(word: Any, case: str) -> Any:
    """Return a noun in a case, and anything else as it is."""
    return declined(word.forms, case) if isinstance(word, Noun) and case else word


class _Filler(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec in CASES:
            return str(in_case(value, format_spec))
        return format(value, format_spec)


def tr(sentence: str, /, **blanks: object) -> str:
    """Return a sentence in the reader's language, with its {blanks} filled if any are given."""
    text = tr_in("", sentence)
    if not blanks:
        return text
    if text is sentence:
        return text.format(**blanks)
    filled = _Filler().format(text, **blanks)
    opening, first, _, _ = next(iter(Formatter().parse(text)))
    starts = sentence[0].isupper() and not opening and isinstance(blanks.get(first or ""), Noun)
    return filled[:1].upper() + filled[1:] if starts else filled


def tr_in(context: str, word: str) -> str:
    """Return a word that is too short to be translated without its context."""
    return language().messages.get((context, word), word)


def noun(words: str, context: str = "", /, **blanks: object) -> Noun:
    """Return a noun phrase. Its translation has one form, or one for each case with | between."""
    if not language().messages:  # English has no cases
        return declined(dict.fromkeys(CASES, words.split("|")[0].format(**blanks)))
    forms = tr_in(context, words).split("|")
    return declined(
        {
            case: _Filler().format(
                forms[index % len(forms)], **{k: in_case(one, case) for k, one in blanks.items()}
            )
            for index, case in enumerate(CASES)
        }
    )
