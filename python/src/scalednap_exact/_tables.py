"""The tool's JSON objects as rows of a table."""

import html
import importlib
import re
from collections.abc import Mapping, Sequence
from typing import Any

Row = dict[str, Any]

MOST_ROWS_SHOWN = 40


def snake_case(fields: Mapping[str, Any]) -> Row:
    return {re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", name): value for name, value in fields.items()}


def flat_row(fields: Mapping[str, Any], prefix: str = "") -> Row:
    """An inner object's fields get its name before theirs, and an interval becomes its two ends. Lists are left out."""
    row: Row = {}
    for name, value in snake_case(fields).items():
        if name.endswith("_interval") and value is not None:
            stem = prefix + name.removesuffix("_interval")
            row[f"{stem}_low"], row[f"{stem}_high"] = value
        elif isinstance(value, dict):
            row.update(flat_row(value, f"{prefix}{name}_"))
        elif not isinstance(value, list):
            row[prefix + name] = value
    return row


def data_frame(rows: Sequence[Row]) -> Any:
    try:
        pandas = importlib.import_module("pandas")
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError("to_frame() needs pandas; rows() gives the same table without it") from error
    return pandas.DataFrame(rows)


def html_table(rows: Sequence[Row], caption: str) -> str:
    columns = list(dict.fromkeys(name for row in rows for name in row))
    if len(rows) > MOST_ROWS_SHOWN:
        caption += f" (the first {MOST_ROWS_SHOWN} of {len(rows)} rows)"
    lines = [f"<table><caption>{html.escape(caption)}</caption>", _html_row("th", columns)]
    lines += [_html_row("td", [row.get(name) for name in columns]) for row in rows[:MOST_ROWS_SHOWN]]
    return "\n".join([*lines, "</table>"])


def _html_row(tag: str, values: Sequence[Any]) -> str:
    return "<tr>" + "".join(f"<{tag}>{html.escape(_text(value))}</{tag}>" for value in values) + "</tr>"


def _text(value: Any) -> str:
    if value is None:
        return ""
    return f"{value:.6g}" if isinstance(value, float) else str(value)
