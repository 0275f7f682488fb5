"""Writes SVG elements. An underscore in an attribute's name stands for a hyphen, and None leaves it out."""

from collections.abc import Iterable, Mapping
from html import escape

# Only the figures' own numbers, colours and keywords, so they need no escaping. A method's text goes through `words`.
Value = str | float | None


def shape(tag: str, **attributes: Value) -> str:
    return f"<{tag}{_written(attributes)} />"


def words(tag: str, text: str, **attributes: Value) -> str:
    return f"<{tag}{_written(attributes)}>{escape(text, quote=False)}</{tag}>"


def group(tag: str, children: Iterable[str], **attributes: Value) -> str:
    return f"<{tag}{_written(attributes)}>{''.join(children)}</{tag}>"


def document(children: Iterable[str], width: int, height: int, top: int = 0, **attributes: Value) -> str:
    view = f"0 {top} {width} {height}"
    frame = {"xmlns": "http://www.w3.org/2000/svg", "width": width, "height": height, "viewBox": view, "role": "img"}
    return "\n".join([f"<svg{_written(frame)}{_written(attributes)}>", *children, "</svg>"])


def _written(attributes: Mapping[str, object]) -> str:
    return "".join([f' {name.replace("_", "-")}="{value}"' for name, value in attributes.items() if value is not None])
