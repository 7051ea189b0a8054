"""Text from a model or a file, made safe for a terminal or a notebook."""
import html
from collections.abc import Iterable


def printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def aligned(rows: Iterable[tuple[str, str]]) -> str:
    """A label and a line in each row."""
    return "\n".join(f"{label:13}{printable(line)}".rstrip() for label, line in rows)


def html_table(rows: Iterable[tuple[str, str]]) -> str:
    """The lines under one label keep their columns, so that a drawing stays one."""
    groups: list[tuple[str, list[str]]] = []
    for label, line in rows:
        if label or not groups:
            groups.append((label, []))
        groups[-1][1].append(html.escape(printable(line)))
    cell = 'style="text-align: left; vertical-align: top"'
    block = 'style="margin: 0; background: none; white-space: pre-wrap; overflow-wrap: anywhere"'
    return "<table>" + "".join(
        f"<tr><th {cell}>{html.escape(label)}</th>"
        f"<td {cell}><pre {block}>{chr(10).join(lines)}</pre></td></tr>"
        for label, lines in groups) + "</table>"


def labelled(label: str, lines: Iterable[str]) -> list[tuple[str, str]]:
    return [("" if index else label, line) for index, line in enumerate(lines)]
