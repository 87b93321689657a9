"""From a path or stdin to text, whatever encoding it was saved in."""

import codecs
import os
import re
import sys

from planarkin.errors import InputError, closest
from planarkin.language.catalogue import tr

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DOCUMENTS = {
    b"PK\x03\x04": "a Word, Excel or ZIP file",
    b"\xd0\xcf\x11\xe0": "an old Word or Excel file",
    b"%PDF": "a PDF",
    b"{\\rtf": "an RTF document",
}
_SAVE = "Save it as plain text in UTF-8."
_SIGNS = "°±·µ«»№–—‘’“”„•…\xa0"  # that both Windows code pages are used for


def read_bytes(path: str, most: int) -> bytes:
    """Return a file's content, or stdin's for `-`."""
    try:
        if path == "-":
            data = sys.stdin.buffer.read(most + 1) if sys.stdin else b""
        else:
            with open(path, "rb") as stream:
                data = stream.read(most + 1)
    except FileNotFoundError:
        raise InputError(f"{tr('there is no such file.')}\n{_similar_file(path)}") from None
    except IsADirectoryError:
        raise InputError("this is a folder.\nName the files in it, as in folder/*.yaml.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read it: {getattr(error, 'strerror', None) or error}.") from None
    if len(data) > most:
        raise InputError(
            f"the file is larger than the limit of {most:,} bytes.\nCheck that it is the right one."
        )
    return data


def same_file(first: str, second: str) -> bool:
    """Tell whether two paths lead to one file that exists."""
    return os.path.exists(first) and os.path.exists(second) and os.path.samefile(first, second)


def _similar_file(path: str) -> str:
    folder, name = os.path.split(path)
    try:
        meant = closest(name, os.listdir(folder or ".")[:2000], 0.75)
    except OSError:
        meant = None
    if meant:
        return tr("Did you mean '{name}'?", name=os.path.join(folder, meant))
    return tr("Check the name and the folder; `planarkin examples` lists the bundled files.")


def decode(data: bytes) -> str:
    """Return the text of a file, with `\\n` line ends."""
    for start, what in _DOCUMENTS.items():
        if data.startswith(start):
            raise InputError(f"this is {what}, not text.\n{_SAVE}")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data.count(0) > len(data) // 10:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise InputError(f"the file is damaged: it is not valid {encoding}.\n{_SAVE}") from None
        text = _legacy(data)
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _legacy(data: bytes) -> str:
    """Decode a Windows code page.

    A mechanism file may hold only two or three bytes outside ASCII, too few for a statistical
    detector, so the usual three are first judged by whether their words are well formed.
    """
    mended = data.decode("utf-8", "replace")
    if 4 * mended.count("\ufffd") <= len(mended) - len(
        mended.encode("ascii", "ignore")
    ) and not re.search("[\u0180-\u036f\u0500-\u07ff]", mended):
        return mended  # UTF-8 with a stray byte, which then shows wherever it is
    readings = []
    for encoding, judge in (("cp1251", _russian), ("gb18030", _chinese), ("cp1252", _western)):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        sample = text[:200_000]
        readings.append((judge(sample) / max(1, sum(c > "\x7f" for c in sample)), text))
    score, text = max(readings, key=lambda reading: reading[0], default=(0.0, ""))
    if score > 0.6:
        return text
    from charset_normalizer import from_bytes

    if guess := from_bytes(data).best():
        return str(guess)
    raise InputError(f"the file is not text in any encoding that planarkin knows.\n{_SAVE}")


def _russian(text: str) -> float:
    score = float(sum(text.count(sign) for sign in _SIGNS))
    for word in re.findall(r"[^\W\d_]+", text):
        letters = len(re.findall("[А-яЁё]", word))
        if re.fullmatch("[A-ZАВСЕНКМОРТХ]+|[А-ЯЁа-яё][а-яё]+|[А-ЯЁ]{2,}|[мсвикуоч]", word):
            score += letters
        elif letters == len(word) == 1:
            score += 0.7
        elif re.fullmatch("[A-Za-zасеорхуАВСЕНКМОРТХ]+", word):
            score += 0.65 * letters  # a change of layout in mid-word, or an é read as Cyrillic
    return score


def _chinese(text: str) -> float:
    score = 0.0
    for character in re.findall("[^\0-\x7f]", text):
        code = character.encode("gb2312", "ignore")
        rare = 0.65 if "\u4e00" <= character <= "\u9fff" else 0.0
        score += 0.99 if code and code[0] < 0xD8 else rare
    return score


def _western(text: str) -> float:
    score = float(sum(text.count(sign) for sign in _SIGNS + "²³×÷º¹"))
    for word in re.findall("[A-Za-zÀ-ÖØ-öø-ÿ]+", text):
        accents = sum(letter > "\x7f" for letter in word)
        if 2 * accents <= len(word) + 1 and not (word.isupper() and len(word) < 4):
            score += 0.9 * accents
    return score
