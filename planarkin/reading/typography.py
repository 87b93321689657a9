"""Characters that people type or paste in place of the plain ones."""

import re
import unicodedata
from functools import lru_cache

_PLAIN: dict[int, str | None] = {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
for _typed, _meant in {
    "\xa0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f": " ",
    "\u3000": "  ",
    "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad\u2061\x1a": "",
    "\x0b\x0c\x85\u2028\u2029": "\n",
    "−‐‑‒–—―﹣˗": "-",
    "‘’‚′ʹʼ´": "'",
    "″": "''",
    "“”„«»「」": '"',
    "º˚": "°",
    "。": ".",
    "、﹐": ",",
    "∶﹕": ":",
    "【": "[",
    "】": "]",
    "∕⁄÷": "/",
    "∗": "*",
    "ϕ": "φ",
    "ϵɛ": "ε",
    "⟂": "⊥",
    "‖": "∥",
    "㎜": "mm",
    "㎝": "cm",
    "㎏": "kg",
}.items():
    _PLAIN.update(dict.fromkeys(map(ord, _typed), _meant))
_PLAIN.update(zip(map(ord, "₀₁₂₃₄₅₆₇₈₉"), "0123456789", strict=True))

_LATIN_CAPITALS = str.maketrans("АВСЕНКМОРТХУΑΒΕΗΚΜΝΟΡΤΧ", "ABCEHKMOPTXYABEHKMNOPTX")
_LATIN = {**_LATIN_CAPITALS, **str.maketrans("асеорхукο", "aceopxyko")}
_SMALL_KIN = str.maketrans("авсенкмортхуο", "abcehkmoptxyo")  # of the look-alike capitals
_ARC = re.compile(r"(?<![\w.,])(\d{1,4})° ?([0-5]?\d(?:[.,]\d+)?)'(?!')(?: ?([0-5]?\d)(?:''|\"))?")
_KEPT = 4096  # texts: a file is read again for each variant, and for each trial of an unknown
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")


def plain(text: str) -> str:
    """Replace full-width forms, dashes, curly quotes and odd spaces with their plain kin.

    Unicode's own compatibility forms will not do: they turn 2² into 22.
    """
    if text.isascii() and not re.search("[\x0b\x0c\x1a]", text):
        return text
    italics = "[\U0001d400-\U0001d7ff]"  # as equation editors paste letters
    text = re.sub(italics, lambda match: unicodedata.normalize("NFKC", match[0]), text)
    return unicodedata.normalize("NFC", text).translate(_PLAIN)


@lru_cache(_KEPT)
def plain_formula(text: str) -> str:
    """Also write a formula's printed signs as operators, and 1 000 and 30°15′ as numbers."""
    text = re.sub("(?<![⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺])⁰(?![⁰¹²³⁴⁵⁶⁷⁸⁹])", "°", plain(text))  # Word's degree sign
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), text)
    text = re.sub(r"[×·⋅∙•]|(?<=[0-9]) ?[xх] ?(?=10\^)", "*", text).replace("每", "/")
    text = re.sub(
        r"(?<![\w.,])[1-9]\d{0,2}(?: \d{3})+(?!\d)", lambda m: m[0].replace(" ", ""), text
    )
    text = re.sub(r"(?<=[а-я])\.(?=[/ ]|$)", "", text)  # об./мин. and the like
    return _ARC.sub(lambda m: f"({m[1]} + {m[2]}/60 + {m[3] or 0}/3600)°", text)


def latin_name(name: str) -> str:
    """Return a name in Latin capitals if every letter looks like one: Cyrillic АВ is AB."""
    folded = name.translate(_LATIN_CAPITALS)
    return folded if folded.isascii() and folded.upper() == folded else name


def latin(word: str) -> str:
    """Return a word with every look-alike letter made Latin, for comparing words."""
    return word if word.isascii() else word.translate(_LATIN)


@lru_cache(_KEPT)
def keyword(word: str) -> str:
    """Return the form in which a key or keyword is compared: any case, either layout."""
    return latin_name(word.strip()).casefold().translate(_SMALL_KIN)
