"""Resolves the formatting of a Word document's paragraphs and runs."""

from czcheck.documents.office.looks import Formatting, Look, Style, inherited, is_code_font, named
from czcheck.documents.office.packages import Element, attribute, name_of

_SWITCHES = {"noProof": "exempt", "vanish": "hidden", "caps": "capitals"}
_OFF = ("0", "false", "off")


class Styles:
    def __init__(self, root: Element | None) -> None:
        self._base, self._default = Look(), ""
        styles = {}
        for style in root.iterfind("{*}style") if root is not None else ():
            key = setting(style, ".", "styleId")
            formatting = _of_run(style.find("{*}rPr")) | _of_paragraph(style.find("{*}pPr"))
            formatting |= named([key, setting(style, "{*}name")])
            styles[key] = Style(setting(style, "{*}basedOn"), Formatting(formatting))
            if attribute(style, "type") == "paragraph" and attribute(style, "default") not in ("", *_OFF):
                self._default = key
        self._styles = inherited(styles)
        if root is not None:
            self._base = _of_run(root.find("{*}docDefaults/{*}rPrDefault/{*}rPr")).over(self._base)

    def of_paragraph(self, paragraph: Element) -> Look:
        look = self._style(setting(paragraph, "{*}pPr/{*}pStyle") or self._default).over(self._base)
        return _of_paragraph(paragraph.find("{*}pPr")).over(look)

    def of_run(self, properties: Element | None, paragraph: Look) -> Look:
        if properties is None:
            return paragraph
        own = _of_run(properties)
        if "language" in own:
            # A private subtag keeps a run's own mark apart from the same default, which is often wrong.
            own["language"] = f"{own['language']}-x-run"
        return own.over(self._style(setting(properties, "{*}rStyle")).over(paragraph))

    def _style(self, key: str) -> Formatting:
        """Word knows its own styles even where the file does not define them."""
        if key not in self._styles:
            self._styles[key] = named([key])
        return self._styles[key]


def setting(element: Element, path: str, name: str = "val") -> str:
    found = element.find(path)
    return "" if found is None else attribute(found, name)


def _of_paragraph(properties: Element | None) -> Formatting:
    if properties is None:
        return Formatting()
    is_listed = properties.find("{*}numPr") is not None and setting(properties, "{*}numPr/{*}numId") != "0"
    is_heading = setting(properties, "{*}outlineLvl") not in ("", "9")
    return Formatting(fragment=True) if is_listed or is_heading else Formatting()


def _of_run(properties: Element | None) -> Formatting:
    formatting = Formatting()
    for item in properties if properties is not None else ():
        name = name_of(item)
        if name in _SWITCHES:
            formatting[_SWITCHES[name]] = attribute(item, "val") not in _OFF
        elif name == "vertAlign":
            position = attribute(item, "val")
            formatting.update(raised=position == "superscript", lowered=position == "subscript")
        elif name == "lang" and (language := attribute(item, "val")):
            formatting["language"] = language
        elif name == "rFonts" and (font := attribute(item, "asciiTheme") or attribute(item, "ascii")):
            formatting["code"] = is_code_font(font)
    return formatting
