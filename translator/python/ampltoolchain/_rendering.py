"""Tables as plain text, and as HTML for Jupyter."""

from collections.abc import Sequence
from html import escape
from typing import Any

MOST_ROWS = 60


def as_text(headers: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    lines = [list(headers), *([_text(cell) for cell in row] for row in rows)]
    widths = [max(map(len, cells)) for cells in zip(*lines, strict=True)]
    return "".join("  ".join(cell.rjust(width) for cell, width in zip(line, widths, strict=True)) + "\n" for line in lines)


def as_html(caption: str, headers: Sequence[str], key_count: int, rows: Sequence[Sequence[Any]], total: int) -> str:
    def line(cells: Sequence[Any], heads: int) -> str:
        tags = ["th"] * heads + ["td"] * (len(cells) - heads)
        return "<tr>" + "".join(f"<{tag}>{escape(_text(cell))}</{tag}>" for tag, cell in zip(tags, cells, strict=True)) + "</tr>"

    body = "".join(line(row, key_count) for row in rows)
    rest = f"<p>The first {len(rows)} of {total:,} rows.</p>" if total > MOST_ROWS else ""
    return f"{as_code(caption)}<table><thead>{line(headers, len(headers))}</thead><tbody>{body}</tbody></table>{rest}"


def as_code(text: str) -> str:
    return f"<pre>{escape(text)}</pre>" if text else ""


def _text(cell: Any) -> str:
    return "." if cell is None else f"{cell:.10g}" if isinstance(cell, float) else str(cell)
