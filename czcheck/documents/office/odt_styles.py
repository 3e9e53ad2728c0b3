"""Resolves the formatting of an OpenDocument text's paragraphs and spans."""

import re
from collections.abc import Iterable

from czcheck.documents.office.looks import Formatting, Look, Style, inherited, is_code_font, named
from czcheck.documents.office.packages import Element, attribute, name_of

# Each family has its own names, so a key is the name after a sign of the family.
_FAMILIES = {"paragraph": "¶", "text": "_"}
_POSITION = re.compile(r"(super|[.0]*[1-9])|(sub|-[.0]*[1-9])")


class Styles:
    def __init__(self, roots: Iterable[Element]) -> None:
        """A style of a later root stands in for an earlier one of the same name."""
        self.base = Look()
        self._fonts: dict[str, str] = {}
        styles: dict[str, Style] = {}
        for item in (item for root in roots for item in root.iterfind("*/*")):
            kind, name, family = name_of(item), attribute(item, "name"), attribute(item, "family")
            if kind == "font-face":
                self._fonts[name] = attribute(item, "font-family")
            elif kind == "default-style" and family == "paragraph":
                self.base = self._formatting(item).over(self.base)
            elif kind == "style" and family in ("paragraph", "text"):
                formatting = self._formatting(item) | named([name, attribute(item, "display-name")])
                parent = attribute(item, "parent-style-name")
                styles[f"{_FAMILIES[family]}{name}"] = Style(
                    f"{_FAMILIES[family]}{parent}", Formatting(formatting)
                )
        self._styles = inherited(styles)

    def of(self, element: Element, around: Look) -> Look:
        family = "paragraph" if name_of(element) in ("p", "h") else "text"
        key = f"{_FAMILIES[family]}{attribute(element, 'style-name')}"
        if key not in self._styles:
            self._styles[key] = named([key])
        return self._styles[key].over(around)

    def _formatting(self, style: Element) -> Formatting:
        formatting = Formatting()
        if (properties := style.find("{*}text-properties")) is None:
            return formatting
        if font := attribute(properties, "font-name") or attribute(properties, "font-family"):
            formatting["code"] = is_code_font((self._fonts.get(font) or font).partition(",")[0])
        if language := attribute(properties, "language"):
            formatting["language"] = language
        if display := attribute(properties, "display"):
            formatting["hidden"] = display == "none"
        if transform := attribute(properties, "text-transform"):
            formatting["capitals"] = transform in ("uppercase", "capitalize")
        if position := attribute(properties, "text-position"):
            shift = _POSITION.match(position)
            formatting.update(raised=bool(shift and shift[1]), lowered=bool(shift and shift[2]))
        return formatting
