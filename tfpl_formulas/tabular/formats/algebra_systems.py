"""Files that Macaulay2, the Wolfram Language and Sage load as one mapping.

    -- tfpl-formulas: polynomial by pattern; tau = 1
    QQ[symbol m];
    polynomials = hashTable {
    "0011" => 1*m^0,
    "0101" => m + 1
    }

The first line is a comment, the *caption*, which says what the file holds. Then the variables are
declared, if the system needs that. Each entry of the mapping has a line to itself, so that
`tabular/system_files.py` can read the file back without knowing the language.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, ClassVar

from tfpl_formulas.laurent import Laurent
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.tabular.formats.base import Format
from tfpl_formulas.tabular.polynomial_text import CARETS, Monomial, expanded

if TYPE_CHECKING:
    from tfpl_formulas.tabular.polynomial_rows import Tau

CAPTION = "tfpl-formulas: "
"""The words with which a caption begins."""
MAPPINGS = "counts", "polynomials", "recurrence"
"""The names that a file may give to its mapping."""


class AlgebraSystem(Format):
    """The layout that the systems share. A subclass gives the syntax, as templates for %."""

    comment: str
    declarations: ClassVar[dict[str, str]]
    """The line that declares "q", "m" or "m, tau". It is empty if the system has no rings."""
    mapping: tuple[str, str]
    """The brackets around the entries of a mapping."""
    triple: str
    arrow: str

    @abstractmethod
    def opening(self, name: str) -> str:
        """The line before the entries of the mapping, which has one of the names `MAPPINGS`."""

    def entry(self, words: Sequence[str], columns: Sequence[str], cells: Sequence[str]) -> str:
        """One entry, without its comma. The cells of several columns form a mapping themselves."""
        quoted = ", ".join(f'"{word}"' for word in words)
        key = self.triple % quoted if words[1:] else quoted
        named = (f'"{name}"{self.arrow}{cell}' for name, cell in zip(columns, cells, strict=True))
        value = ", ".join(named).join(self.mapping) if cells[1:] else cells[0]
        return key + self.arrow + value

    def _header(self, name: str, caption: str, variables: str = "", remark: str = "") -> str:
        comments = (self.comment % text for text in (CAPTION + caption, remark) if text)
        lines = *comments, self.declarations.get(variables), self.opening(name)
        return "".join(f"{line}\n" for line in lines if line)

    def _in_ring(self, text: str, variable: str) -> str:
        """A constant times a power 0 of the variable, or else it would load as a mere number."""
        return f"{text}*{variable}^0" if self.declarations and variable not in text else text

    def document(self, header: str, texts: Iterable[str], page_lines: int) -> Iterator[str]:
        """The pieces of the file. The comma after a row is held back until another row comes."""
        yield header
        held = ""
        for text in filter(None, texts):
            yield held + text.removesuffix(",\n")
            held = ",\n"
        yield held.removeprefix(",") + self.mapping[1] + "\n"

    def count_header(self, columns: Sequence[str], conjectural: bool) -> str:
        caption = f"{', '.join(columns)} by u, v, w" + "; conjectural" * conjectural
        return self._header("counts", caption, "q" * any(KINDS[x].in_q for x in columns))

    def count_template(self, columns: Sequence[str], conjectural: bool) -> str:
        # "%.0s" takes a value and writes nothing: there is no place for N or for the excess.
        entry = self.entry(["%s", "%s", "%s%.0s"], columns, ["%s"] * len(columns))
        return f"%.0s{entry},\n"

    def laurent_cell(self, value: Laurent) -> str:
        return self._in_ring(value.written("*", "q^(%d)"), "q")

    def polynomial_header(self, tau: Tau) -> str:
        caption = f"polynomial by pattern; tau = {tau.text}"
        if tau.is_rational:
            return self._header("polynomials", caption, "m")
        remark = "That value has not been put in for the variable tau." * (tau.text != "tau")
        return self._header("polynomials", caption, "m, tau", remark)

    def polynomial_cell(self, monomials: list[Monomial], letters: int) -> str:
        return self._in_ring(expanded(monomials, CARETS), "m")

    def polynomial_row(self, word: str, tau: Tau, cell: str) -> str:
        return self.entry([word], ["polynomial"], [cell]) + ",\n"

    def recurrence_header(self) -> str:
        return self._header("recurrence", "coefficient by pattern")

    def recurrence_row(self, word: str, digits: str) -> str:
        return self.entry([word], ["coefficient"], [digits]) + ",\n"


class Macaulay2(AlgebraSystem):
    name, suffixes = "macaulay2", (".m2",)
    comment, mapping, triple, arrow = "-- %s", ("hashTable {", "}"), "(%s)", " => "
    declarations: ClassVar = {
        "q": "ZZ[symbol q, Inverses => true, MonomialOrder => Lex];",
        "m": "QQ[symbol m];",
        "m, tau": "QQ[symbol m, symbol tau];",
    }

    def opening(self, name: str) -> str:
        return f"{name} = hashTable {{"


class Wolfram(AlgebraSystem):
    name, suffixes = "wolfram", (".wl",)
    comment, mapping, triple, arrow = "(* %s *)", ("<|", "|>"), "{%s}", " -> "
    declarations: ClassVar = {}

    def opening(self, name: str) -> str:
        """The mapping gets no name, since `Get` returns it."""
        return "<|"


class Sage(AlgebraSystem):
    name, suffixes = "sage", (".sage",)
    comment, mapping, triple, arrow = "# %s", ("{", "}"), "(%s)", ": "
    declarations: ClassVar = {
        "q": 'q = LaurentPolynomialRing(ZZ, "q").gen()',
        "m": 'm = QQ["m"].gen()',
        "m, tau": 'm, tau = QQ["m, tau"].gens()',
    }

    def opening(self, name: str) -> str:
        return f"{name} = {{"


SYSTEMS = Macaulay2(), Wolfram(), Sage()
