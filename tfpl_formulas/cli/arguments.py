"""Words from the command line, given as words or as partitions in a box."""

from __future__ import annotations

import re
from argparse import Namespace

from tfpl_formulas.words.boundary import read_words
from tfpl_formulas.words.reading import read_box
from tfpl_formulas.words.word import word_of_partition


def _parts(text: str, name: str) -> list[int]:
    parts = re.sub(r"^\s*[(\[]|[)\]]\s*$", "", text).replace(",", " ").split()
    if not all(re.fullmatch("-?[0-9]{1,9}", part) for part in parts):
        raise ValueError(f"with --box, {name} must be a partition such as 3,1, not {text!r:.40}")
    if any(re.fullmatch("0[0-9]+", part) for part in parts):
        raise ValueError(f"{name} = {text:.40} looks like a word; --box is for partitions")
    return list(map(int, parts))


def given_words(options: Namespace, names: str = "u v w") -> list[str]:
    """One checked word for each name."""
    texts, wanted = options.words, names.split()
    if len(texts) == 1 and len(wanted) == 3 and not options.box and ";" in texts[0]:
        texts = [part.strip() for part in re.split("[,;]", texts[0].strip("() "))]
    if len(texts) != len(wanted):
        raise ValueError(f"this needs {names.upper()}, but has {len(texts)} words; see --help")
    named = dict(zip(wanted, texts, strict=True))
    if options.box:
        box = read_box(*options.box)
        return [word_of_partition(_parts(text, name), box, name) for name, text in named.items()]
    try:
        return read_words(**named)
    except ValueError as error:
        if any(re.search("[,2-9]", text) for text in texts):
            raise ValueError(f"{error}; for partitions, give their box with --box RxC") from None
        raise
