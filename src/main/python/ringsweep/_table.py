"""Things that show as text in a terminal, and as a table in a notebook."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape


@dataclass(frozen=True)
class Table:
    title: str
    rows: Sequence[Sequence[str]] = ()  # the first is the heading
    notes: Sequence[str] = ()

    def text(self) -> str:
        widths = [max(map(len, column)) for column in zip(*self.rows)]
        lines = ["  ".join(cell.rjust(width) for cell, width in zip(row, widths)) for row in self.rows]
        return "\n".join([self.title, *lines, *self.notes])

    def html(self) -> str:
        def row(cells: Sequence[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

        body = "".join(row(cells, "td") for cells in self.rows[1:])
        table = f"<table><thead>{row(self.rows[0], 'th')}</thead><tbody>{body}</tbody></table>" if self.rows else ""
        notes = "".join(f"<p>{escape(note)}</p>" for note in self.notes)
        # The classes keep MathJax from reading a name with dollar signs as a formula.
        return f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(self.title)}</b></p>{table}{notes}</div>'


class Shown:
    def _table(self) -> Table:
        raise NotImplementedError

    def __repr__(self) -> str:
        return self._table().text()

    def _repr_html_(self) -> str:
        return self._table().html()


def number(value: float | None, decimals: int) -> str:
    return "-" if value is None else f"{round(value, decimals) + 0.0:.{decimals}f}"


def azimuth(value: float | None, decimals: int) -> str:
    """One that would be shown as 360 is 0."""
    return number(None if value is None else round(value, decimals) % 360, decimals)


def count(how_many: int, what: str) -> str:
    return f"{how_many} {what}{'' if how_many == 1 else 's'}"


def mock(simulated: bool) -> str:
    return "MOCK " if simulated else ""


def warnings(texts: Sequence[str], codes: Sequence[str]) -> list[str]:
    return [f"Warning: {text} [{code}]" for text, code in zip(texts, codes)]
