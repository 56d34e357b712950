"""What the arguments of the command stand for: words, partitions, kinds, patterns and workers."""

from __future__ import annotations

import re
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager

from lr.partitions import Partition, from_word, partition, parts_in
from tfpl_formulas.cli.terminal import note
from tfpl_formulas.words.boundary import failed_conditions, read_words
from tfpl_formulas.words.pattern_reading import read_pattern
from tfpl_formulas.words.reading import read_box
from tfpl_formulas.words.word import Word, word_of_partition

_QUOTE = "put each partition in quotes, as in '[2, 1]', or write it as 2,1"
OUTER_LAST = "the outer shape comes last, not first as in lrcalc"


def separate_words(options: Namespace) -> list[str]:
    """The arguments, with one for each word even if they came as 01,01,10 or (01, 01; 10)."""
    texts: list[str] = options.words
    if options.box:
        return texts
    if len(texts) == 1 and ";" in texts[0]:
        return [part.strip() for part in re.split("[,;]", texts[0].strip("() "))]
    inner = re.sub(r"^[(\[](.*)[)\]]$", r"\1", " ".join(texts).strip())
    fields = [field.strip("'\"") for field in re.split(r"[\s,;]+", inner.strip())]
    # Single letters are left alone, since 1,1,1 is more likely a partition.
    words = all(re.fullmatch("[01]{2,}", field) for field in fields)
    whole = len(texts) == 1 or (len(texts) == len(fields) and all(texts))
    return fields if words and whole and len(fields) > 1 else texts


def _texts(options: Namespace, wanted: list[str]) -> dict[str, str]:
    """The argument for each wanted name. Too many or too few are an error."""
    texts = separate_words(options) if len(wanted) > 1 else options.words
    split = any(len(re.findall(r"[(\[{]", x)) != len(re.findall(r"[)\]}]", x)) for x in texts)
    if "-" in texts or split or (len(texts) > len(wanted) and re.search("[,2-9]", "".join(texts))):
        order = f"; {OUTER_LAST}: --box 3x3 2,1 2,1 3,2,1" if len(wanted) == 3 else ""
        raise ValueError(f"this needs {' '.join(wanted).upper()}; {_QUOTE}{order}")
    if len(texts) != len(wanted):
        names = " ".join(wanted).upper()
        names += " or U V" * (options.command == "count" and not options.polynomial)
        raise ValueError(f"this needs {names}, but has {len(texts)} words; see --help")
    return dict(zip(wanted, texts, strict=True))


def given_words(options: Namespace, names: str = "u v w") -> list[str]:
    """One checked word for each name. With --box, the arguments are partitions in that box."""
    named = _texts(options, names.split())
    if options.box:
        box = read_box(*options.box)
        return [word_of_partition(parts_in(text, name), box, name) for name, text in named.items()]
    try:
        return read_words(**named)
    except ValueError as error:
        if re.search(r"[,2-9^∅(\[{]", "".join(named.values())):
            raise ValueError(f"{error}; for partitions, give their box with --box RxC") from None
        raise


def given_shapes(options: Namespace) -> list[Partition]:
    """Three partitions, which need no box. Words stand for their partitions."""
    named = _texts(options, ["u", "v", "w"])
    words = all(re.fullmatch("[01]{2,}", text) for text in named.values())
    if words and not options.box and all(text[0] == "1" for text in named.values()):
        raise ValueError("these could be words or partitions; write partitions, as 1,1 or [10]")
    if words or options.box:
        found = given_words(options)
        if len({word.count("0") for word in found}) > 1:
            raise ValueError("the words must have equal numbers of 0s, or they lie in no one box")
        return list(map(from_word, found))
    return [partition(parts_in(text, name), name) for name, text in named.items()]


def why_none(words: list[str]) -> str:
    """A clause ", since ..." if Theorem 3.1 rules out every TFPL, and otherwise no text."""
    if not (failed := failed_conditions(*words)):
        return ""
    hint = f"; {OUTER_LAST}" if Word(words[2]) < words[0] else ""
    return f", since Theorem 3.1 needs {' and '.join(failed)}{hint}"


def explain_zero(words: list[str]) -> None:
    if reason := why_none(words):
        note(f"note: the count is 0{reason}")


def given_kinds(options: Namespace) -> tuple[str, ...]:
    """The kinds that the flags name, each once; by default TFPLs."""
    given = options.kinds or ["tfpls"]
    named = [x for x in given if isinstance(x, str)]
    if options.command != "count" and len(named) > 1:  # Scripts rely on this to override one.
        note(f"note: the last --kind counts here; for several, write --kind {','.join(named)}")
        given = [x for x in given if x == named[-1] or not isinstance(x, str)]
    groups = (x.split(",") if isinstance(x, str) else x for x in given)
    return tuple(dict.fromkeys(kind for group in groups for kind in group))


def given_pattern(text: str) -> str:
    word = read_pattern(text)
    if re.fullmatch(r"\s*[(\[{]\s*2[\s,]+1[\s,]*[)\]}]\s*", text):
        note(f"note: {text} is read as one arch; for the diagram, write tfpl fpl --partition 2,1")
    return word


@contextmanager
def given_workers(options: Namespace) -> Iterator[None]:
    """Offer the engines the workers of --jobs or --scheduler, for a ``with`` block."""
    if options.jobs is None and options.scheduler is None:
        yield
        return
    from tfpl_formulas.cli.workers import workers  # These two are slow to import.
    from tfpl_formulas.support.workers import sharing

    with workers(options) as executor, sharing(executor):
        yield
