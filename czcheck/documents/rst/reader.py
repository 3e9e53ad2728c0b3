"""Reads the blocks of reStructuredText."""

import re

from czcheck.documents.flow import Flow
from czcheck.documents.prose import Input, Omission, Prose, ProseBuilder
from czcheck.documents.recognition import IsWord, beginning, is_prose, may_be_czech
from czcheck.documents.rst import tables
from czcheck.documents.rst.directives import FIELD, PROSE_OPTIONS, Directive, Kind, directive_of
from czcheck.documents.rst.inline import Inline, normalised
from czcheck.documents.rst.lines import Line, blank_after, hanging, indented_end, lines_of, margin, text_of
from czcheck.pipeline.findings import Span

_EXPLICIT = re.compile(r"(?:\.\.|__)(?:\s++|$)")
_DIRECTIVE = re.compile(r"\.\.\s++(?:\|[^|]++\|\s++)?(\w++(?>(?:[-+:.]\w++)*)) ?::(?:\s++|$)")
_NOTE = re.compile(r"\.\.\s++\[[^\[\]\s]++\](?:\s++|$)")
_BULLET = re.compile(r"[-*+•‣⁃](?:\s++|$)")
_NUMBER = re.compile(r"\(?(?:\d++|#|[a-zA-Z]|[ivxlcdm]++|[IVXLCDM]++)[.)](?:\s++|$)")
_OPTION = re.compile(r"(?>(?:(?:--?|/)\w[\w-]*+(?:[ =](?:<[^<>]*+>|\w[\w-]*+))?(?:, )?)+) {2,}")
_VERSE = re.compile(r"\|(?:\s++|$)")
_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1*+")
_ATTRIBUTION = re.compile(r"(?:---?|—) *+(?=\w)")
_TITLED_ENTRY = re.compile(r"(.*\S)\s*<[^<>]*>")
_NEXT_PARAGRAPH = re.compile(r"\s*+(?>(?:[^\r\n]++(?:(?:\r\n?|\n)(?![ \t]*+(?:[\r\n]|\Z)))?)*)")
_DATA_FIELDS = frozenset("author authors contact keywords rtype slug tags type vartype".split())
_KEYWORD_LISTS = ("index", "autosummary")
_FEWEST_WORDS = 6  # of prose in a literal block; fewer are likely to be a program's output
_DEEPEST = 60


class Reader:
    """Each method for a block takes the lines of its body and its own first one's index there, and returns
    the index after its last one."""

    def __init__(self, source: str, referenced: frozenset[str], is_word: IsWord) -> None:
        self._source, self._referenced, self._is_word = source, referenced, is_word
        self._builder = ProseBuilder(source)
        self._flow = Flow(self._builder)
        self._depth = 0

    def read(self) -> Prose:
        self._body(lines_of(self._source), False)
        return self._flow.prose()

    def _body(self, lines: list[Line], is_fragment: bool) -> None:
        if self._depth > _DEEPEST:
            self._builder.omissions += [Omission("deep-nesting", one.span) for one in lines if one.text][:1]
            return
        self._depth += 1
        at, left = 0, margin(lines)
        while at < len(lines):
            if not lines[at].text:
                at += 1
            elif lines[at].indent > left:
                end = indented_end(lines, at, left)
                self._nested(lines[at:end], is_fragment)
                at = end
            else:
                at = self._block(lines, at, is_fragment)
        self._depth -= 1

    def _nested(self, lines: list[Line], is_fragment: bool = True) -> None:
        self._flow.interrupt()
        self._body(lines, is_fragment)
        self._flow.interrupt()

    def _block(self, lines: list[Line], at: int, is_fragment: bool) -> int:
        line, end = lines[at], indented_end(lines, at + 1, lines[at].indent)
        rest = lines[at + 1 : end]
        following = lines[at + 1].text if at + 1 < len(lines) else ""
        is_item = rest or not following or _NUMBER.match(following)
        if _EXPLICIT.match(line.text):
            if line.text == ".." and not following:
                return at + 1
            self._explicit(line, rest)
        elif marker := _BULLET.match(line.text) or (is_item and _NUMBER.match(line.text)):
            first = line.cut(marker.end())
            self._nested([first._replace(indent=min(first.indent, margin(rest, first.indent))), *rest])
        elif field := FIELD.match(line.text):
            if may_be_czech(field[1]):
                self._text([line.cut(*field.span(1))], True)
            if field[1].partition(" ")[0].lower() not in _DATA_FIELDS:
                self._nested(hanging(line.cut(field.end()), rest))
        elif marker := _OPTION.match(line.text) or _VERSE.match(line.text):
            self._nested(hanging(line.cut(marker.end()), rest))
        elif line.text.startswith(">>>"):
            self._flow.interrupt()
            return blank_after(lines, at)
        elif tables.GRID_BORDER.fullmatch(line.text):
            end = blank_after(lines, at)
            self._table(lines[at:end], tables.grid_cells(lines[at:end]))
        elif tables.SIMPLE_BORDER.fullmatch(line.text):
            end = tables.simple_table_end(lines, at)
            self._table(lines[at:end], tables.simple_cells(lines[at:end]))
        else:
            return self._title(lines, at) or self._paragraph(lines, at, is_fragment)
        return end

    def _title(self, lines: list[Line], at: int) -> int | None:
        first, second, third = [*(line.text for line in lines[at : at + 3]), "", ""][:3]
        is_overlined = bool(_ADORNMENT.fullmatch(first)) and first != "::"
        if is_overlined and not (second and _ADORNMENT.fullmatch(third)):
            self._flow.paragraph()
            return at + 1
        if not is_overlined and not (_ADORNMENT.fullmatch(second) and (len(second) > 2 or len(first) < 3)):
            return None
        title = lines[at + is_overlined]
        self._text([title], True)
        self._builder.aligned.append(title.span)
        self._freeze_if_referenced(title)
        return at + is_overlined + 2

    def _paragraph(self, lines: list[Line], at: int, is_fragment: bool) -> int:
        end, left = at + 1, lines[at].indent
        while end < len(lines) and lines[end].text and lines[end].indent == left:
            end += 1
        own, after = lines[at:end], indented_end(lines, end, left)
        has_definition = end < len(lines) and bool(lines[end].text)
        if attribution := self._depth > 1 and _ATTRIBUTION.match(own[0].text):
            own[0], is_fragment = own[0].cut(attribution.end()), True
        if not own[-1].text.endswith("::"):
            self._text(own, is_fragment or has_definition)
            if has_definition:
                self._nested(lines[end:after])
            return after if has_definition else end
        own[-1] = own[-1].cut(0, -1 if own[-1].text[-3:-2].strip() else -2)
        self._text(own, is_fragment)
        self._flow.interrupt()
        if not (code := text_of(lines[end:after]).strip()) and after < len(lines):
            is_quoted = _ADORNMENT.match(lines[after].text) and not _EXPLICIT.match(lines[after].text)
            after = blank_after(lines, after) if is_quoted else after
            code = text_of(lines[end:after])
        if is_prose(code, self._is_word, _FEWEST_WORDS):
            self._unread(next(line for line in lines[end:after] if line.text))
        return after

    def _table(self, lines: list[Line], cells: list[list[Line]]) -> None:
        self._builder.aligned.append(Span(lines[0].start, lines[-1].end))
        for cell in cells:
            self._nested(cell)

    def _explicit(self, line: Line, rest: list[Line]) -> None:
        if named := _DIRECTIVE.match(line.text):
            self._directive(directive_of(named[1], hanging(line.cut(named.end()), rest)), line)
        elif note := _NOTE.match(line.text):
            self._nested(hanging(line.cut(note.end()), rest))
        elif not line.text[2:].lstrip().startswith("_") and line.text.startswith(".."):
            reach = _NEXT_PARAGRAPH.match(self._source, line.end)
            self._builder.comment(
                line.text[2:], line.start, reach.end() if reach else line.end, is_leading=True
            )
            # With one colon, a directive is a comment.
            mistyped = re.match(r"\.\. +([\w-]+):(?!:)", line.text)
            is_directive = mistyped and directive_of(mistyped[1], [line]).kind in (Kind.TEXT, Kind.TITLED)
            if is_directive and is_prose(text_of([line.cut(line.text.index(":") + 1), *rest]), self._is_word):
                self._unread(line)

    def _directive(self, directive: Directive, line: Line) -> None:
        name, kind, argument, options, body = directive
        self._flow.interrupt()
        if kind is Kind.TITLED:
            self._text(argument, True)
        elif kind is Kind.UNKNOWN:
            self._guess(argument)
        for option, value in options.items():
            if name == "csv-table" and option == "header":
                self._csv(value)
            elif option.partition(" ")[0] in PROSE_OPTIONS and may_be_czech(text_of(value)):
                self._text(value, True)
            elif is_prose(text_of(value), self._is_word):
                self._guess(value)
        if name == "include" and argument and not {"literal", "code"} & options.keys():
            if not argument[0].text.startswith("<"):
                self._builder.inputs.append(Input(argument[0].text, argument[0].span, "rst"))
        elif name == "csv-table":
            self._csv(body)
        elif name == "toctree":
            for entry in body:
                if titled := _TITLED_ENTRY.fullmatch(entry.text):
                    self._text([entry.cut(*titled.span(1))], True)
        elif kind is Kind.UNKNOWN:
            self._guess(body)
        elif kind is not Kind.CODE:
            self._nested(body, name in ("figure", "replace", "centered") or kind is Kind.VERSIONED)
            if name == "glossary":
                left = margin(body)
                self._builder.frozen += (term.span for term in body if term.text and term.indent == left)
        elif name not in _KEYWORD_LISTS and is_prose(text_of(body), self._is_word, _FEWEST_WORDS):
            self._builder.omissions.append(Omission("unread-prose", line.span, f"{name}::"))
        self._flow.interrupt()

    def _guess(self, lines: list[Line]) -> None:
        """A part of an extension's directive, which may be code with Czech in it."""
        if any(may_be_czech(line.text) for line in lines):
            self._builder.doubtful += (line.span for line in lines if line.text)
            self._nested(lines)

    def _csv(self, lines: list[Line]) -> None:
        for cell, is_quoted in tables.csv_cells(lines):
            self._text([cell], True)
            if not is_quoted:  # a new comma would part it
                self._builder.aligned.append(cell.span)
            self._builder.doubtful.append(cell.span)

    def _text(self, lines: list[Line], is_fragment: bool) -> None:
        if lines := [line for line in lines if line.text]:
            self._flow.paragraph(is_fragment)
            Inline(self._flow, lines, self._referenced, self._is_word).read()

    def _freeze_if_referenced(self, title: Line) -> None:
        if normalised(title.text) in self._referenced:
            self._builder.frozen.append(title.span)

    def _unread(self, line: Line) -> None:
        self._builder.omissions.append(Omission("unread-prose", line.span, beginning(line.text)))
