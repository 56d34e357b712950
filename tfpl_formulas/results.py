"""The read-only mapping in which many results come back."""

from __future__ import annotations

import os
from collections.abc import ItemsView, Iterable, Iterator, Mapping, Set, ValuesView
from typing import TYPE_CHECKING, Any

from tfpl_formulas.laurent import to_sympy
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.support.pickles import as_plain_data
from tfpl_formulas.tabular.sheets import WORDS, Sheet
from tfpl_formulas.words.keys import READERS, Range, check_within
from tfpl_formulas.words.keys import read_bottom as read_bottom
from tfpl_formulas.words.keys import read_triple as read_triple  # Old pickles name it here.
from tfpl_formulas.words.pattern_reading import NotDyckError, read_pattern

if TYPE_CHECKING:
    import pandas


class _AbsentError(KeyError, ValueError):
    """The error for a word that cannot be a key. `in` and `get` take such a word as absent."""


def exported(value: Any) -> Any:
    """A count in q as a sympy expression, or a dict of counts by kind with those in q converted."""
    if isinstance(value, dict):
        return {kind: KINDS[kind].exported(count) for kind, count in value.items()}
    return to_sympy(value)


class Results(Mapping[Any, Any]):
    """A read-only mapping of many results, as `table`, `count_all` and their like return it.

    Its keys are made of strings, and a lookup takes them in any form that functions take. It holds
    no count that is 0, so `get(key, 0)` gives 0 for anything absent, whatever its true count; `at`
    knows the difference. Jupyter shows it as a table.

    Examples:
        >>> import tfpl_formulas as tf
        >>> counts = tf.count_all("01", "01")
        >>> list(counts.items()), counts[[1, 0]]
        ([('01', 1), ('10', 2)], 2)
    """

    # Defaults for old pickles. Release 0.1.0 stored none of these, not even what it counted.
    _names: tuple[str, ...] = ()
    _sides: tuple[str, ...] = ()
    _range: Range | None = None  # Release 0.2.0 did not store this one either.
    conjectural: Set[Any] = frozenset()

    def __init__(
        self,
        values: Mapping[Any, Any],
        keys: str,
        names: tuple[str, ...],
        sides: tuple[str, ...] = (),
        computed: Range | None = None,
        conjectural: Iterable[Any] = (),
    ) -> None:
        """Wrap `values`, whose `keys` are of the sort "boundary", "w" or "pattern".

        Keys of the sort "w" share the `sides` (u, v). `computed` is the range that `at` answers in.
        With several `names`, each value is a dict of them. `conjectural` has the keys of the rows
        that a file marks in its column of that name, so that saving keeps the marks.
        """
        self._values, self._read_key, self.conjectural = (
            values,
            READERS[keys],
            frozenset(conjectural),
        )
        self._names, self._sides, self._range = names, sides, computed
        self._convert = exported if any(x in KINDS and KINDS[x].in_q for x in names) else None

    __reduce_ex__ = as_plain_data

    def _plain(self) -> tuple[Any, ...]:
        (keys,) = (name for name, reader in READERS.items() if reader is self._read_key)
        marked = sorted(self.conjectural)
        return self._values, keys, self._value_names(), self._sides, self._range, marked

    def __getitem__(self, key: object) -> Any:
        try:
            value = self._values[key]
        except (KeyError, TypeError):
            value = None
        if value is None:
            try:
                value = self._values[self._read_key(key)]
            except NotDyckError as error:
                raise _AbsentError(str(error)) from None
        return self._convert(value) if self._convert else value

    def at(self, *words: object) -> Any:
        """The count, even if it is 0.

        Args:
            *words: u, v and w in a table; w alone after `count_all`.

        Returns:
            The count, of the same type as the values.

        Raises:
            TypeError: If there are too many or too few words.
            ValueError: Outside the box and the excesses that were computed, where `get` would give
                its default. A file does not record that range, so there only its rows answer.

        Examples:
            >>> import tfpl_formulas as tf
            >>> counts = tf.table(2, 2, 0)
            >>> counts.at("0101", "0101", "0110"), counts.at("0110", "0011", "1001")
            (1, 0)
            >>> counts.at("0101", "0101", "1010")
            Traceback (most recent call last):
            ValueError: (0101, 0101; 1010) has excess 1, but only excess 0 was computed
        """
        names = ("w",) if self._sides else self._key_names()
        if len(words) != len(names):
            raise TypeError(f"this is read as .at({', '.join(names)}), not with {len(words)} words")
        key = self._read_key(words if len(words) > 1 else words[0])
        if key in self._values:
            return self[key]
        if self._range is None:
            raise ValueError(
                f"there is no entry for {key!s:.200}, and that need not mean 0: the range that was "
                "computed is unknown, as for a file or an old pickle. Compute it again"
            )
        check_within(self._range, self._sides, key if len(words) > 1 else (key,))
        return self._convert(0) if self._convert else 0

    def __iter__(self) -> Iterator[Any]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def items(self) -> ItemsView[Any, Any]:
        return super().items() if self._convert else self._values.items()

    def values(self) -> ValuesView[Any]:
        return super().values() if self._convert else self._values.values()

    def _key_names(self) -> tuple[str, ...]:
        """The names of the columns that identify an entry in a file or a frame."""
        if self._read_key is read_pattern:
            return ("pattern",)
        return ("w",) if self._read_key is read_bottom and not self._sides else WORDS

    def _value_names(self) -> tuple[str, ...]:
        if self._names or self._read_key is read_pattern:
            return self._names or ("polynomial",)
        return ("weighted" if self._convert else "count",)

    def _sheet(self, *, as_stored: bool = False) -> Sheet:
        """The results as named columns. With `as_stored`, counts in q do not become sympy's."""
        values = self._values if as_stored else self
        return Sheet(values, self._key_names(), self._value_names(), self._sides, self.conjectural)

    def to_pandas(self, *, dtype: Any = object, partitions: bool = False) -> pandas.DataFrame:
        """A `pandas.DataFrame` with one row for each entry.

        Args:
            dtype: The dtype of the counts. With `object` they stay exact in sums and products of
                any size. `nlargest`, `describe` and Dask need a numeric one, such as `"int64"`, in
                which later arithmetic is not checked.
            partitions: Whether to add the partition of each word, as a tuple. The columns are
                u_partition, v_partition and w_partition; or partition, for patterns.

        Returns:
            The frame. Words are strings.

        Raises:
            ImportError: If pandas is not installed.
            OverflowError: If the dtype would wrap or round a count.
            ValueError: If the dtype is not one of numbers, or the values are polynomials.

        Examples:
            >>> import tfpl_formulas as tf
            >>> tf.table(1, 1, 1).to_pandas(dtype="int64")
               N   u   v   w  excess  tfpls
            0  2  01  01  10       1      2
            >>> tf.count_all("01", "01").to_pandas(partitions=True).w_partition.tolist()
            [(), (1,)]
        """
        from tfpl_formulas.tabular.frames import frame

        return frame(self._sheet().columns(partitions=partitions), dtype)

    def save(self, path: str | os.PathLike[str], *, kind: str | None = None) -> None:
        """Write the results to a file, in the format that its name asks for.

        The file is not touched until its text is finished. `read_table` reads it back, unless it
        is LaTeX.

        Args:
            path: The name. It gives JSON Lines for .jsonl, tabs for .tsv, a LaTeX table for .tex,
                Macaulay2 for .m2, the Wolfram Language for .wl, Sage for .sage, and otherwise
                CSV. A further .gz compresses the file.
            kind: For a table that was pickled by release 0.1.0, which did not record it.

        Raises:
            OSError: If the file cannot be written.
            TypeError: For a result of `count_all` that release 0.1.0 pickled, without u and v.
            ValueError: If the suffix is a spreadsheet's or of another format, or `kind` is missing
                or wrong. Or if τ is an expression that a file cannot hold.

        Examples:
            >>> from pathlib import Path
            >>> from tempfile import TemporaryDirectory
            >>> import tfpl_formulas as tf
            >>> with TemporaryDirectory() as folder:
            ...     tf.table(1, 1, 1).save(path := Path(folder, "counts.csv"))
            ...     path.read_text().split()
            ...
            ['N,u,v,w,excess,tfpls', '2,01,01,10,1,2']
        """
        from tfpl_formulas.tabular import rows

        if self._key_names() == WORDS:
            rows.save_counts(path, self._sheet(as_stored=True), kind)
        elif self._key_names() == ("w",):
            raise TypeError(
                "this old pickle does not record its u and v, which a file needs. Count again, or "
                "use to_pandas or pickle"
            )
        elif kind is not None:
            raise ValueError("kind is for tables of counts, and these results go by pattern")
        elif self._value_names() == ("polynomial",):
            from tfpl_formulas.tabular.polynomial_rows import save_polynomials

            save_polynomials(path, self._values)
        else:
            rows.save_recurrence(path, self._values)

    def __repr__(self) -> str:
        from tfpl_formulas.tabular.previews import as_text

        return as_text(self)

    def _repr_html_(self) -> str:
        from tfpl_formulas.tabular.previews import as_html

        return as_html(self._sheet())
