"""Reads the text of one Markdown paragraph, heading or table row."""

import re
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from markdown_it import MarkdownIt, rules_inline
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from czcheck.documents.web.markup import Aside, MarkupReader
from czcheck.documents.web.values import is_identifier
from czcheck.pipeline.findings import Span
from czcheck.pipeline.step02_sentences.sentences import LABEL

_Rule = Callable[[StateInline, bool], bool]

_NOT_PROSE = re.compile(
    r"""(?=[\[@hfw+~:^*=|-]) (?:   # the look ahead spares most of the tries
      (?P<word>
          \[\[[^\[\]]++\]\]                                   # a wiki link
        | \[(?=[^\[\]]*?(?<!\w)@\w)[^\[\]]*+\] | (?<!\w)@\w[\w:.-]*\w   # citations
        | (?<![\w/])(?:https?://|ftp://|www\.)[^\s|"„“”]*[^\s|"„“”.,;:!?)\]]
        | \+\+[a-z\d-]++(?>(?:\+[a-z\d-]++)*)\+\+                # keys
        | (?<=\w)~[^\s~]{1,9}~ )                              # a subscript
    | (?P<picture> (?<![\w:]):(?:[a-z][a-z\d_+-]*+|[+-]1|100):(?>(?::[a-z][a-z\d_+-]*+:)*)(?!\w) )
    | (?P<nothing> \[\^[^\s\[\]]++\] | (?<=\w)\^[^\s^]{1,9}\^ )
    | (?P<emphasis> (?<![\s*])\*\*++ | (?<!\*)\*\*++(?=\S)
        | (?<![\w=])==(?=\w) | (?<=[\w.!?])==(?![\w=]) | \^\^ )
    | (?P<dash> (?<=\s)--(?!\S) )                             # as the generators set it
    | (?P<bar>\|))""",
    re.VERBOSE,
)
_TITLE = re.compile(r"""\s(?:"((?>(?:[^"\\]|\\.)*))"|'((?>(?:[^'\\]|\\.)*))')\s*+\)\Z""")
_HARD_BREAK = re.compile(r"(?:  |\\)(?:\r\n|[\r\n])\Z")
# Lines that the writer meant to stand alone: a labelled item, a field in bold, or what follows a title.
_OWN_LINE = re.compile(rf"[ ]*+(?:(?:{LABEL}|•)\s|\*\*[A-ZÁ-Ž][^*\n]{{1,40}}(?::\*\*|\*\*:))")
_TITLE_LINE = re.compile(r"[ ]*+(?:\*\*[^*\n]++\*\*|[^\n]{0,35}(?:\w{4}|[\d)]))[ ]*+\n[ *_]*+(\w)")
_ROW = re.compile(r"\s*+\|")


class _Parser(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        """Nothing is rendered, so a data: or javascript: target is as good as any."""
        return True


def _placed(rule: _Rule) -> _Rule:
    """The parser gives inline tokens no positions, so this notes what the rule has consumed."""

    def placing(state: StateInline, silent: bool) -> bool:
        start, count = state.pos, len(state.tokens)
        matches = rule(state, silent)
        if matches and len(state.tokens) > count:
            state.tokens[-1].meta["span"] = start, state.pos
        return matches

    return placing


@cache
def _parser() -> MarkdownIt:
    parser = _Parser("commonmark", {"html": False}).enable("strikethrough").disable(["entity", "autolink"])
    parser.inline.ruler.at("backticks", _placed(rules_inline.backtick))
    for name in ("newline", "escape", "link", "image"):
        parser.inline.ruler.at(name, _placed(getattr(rules_inline, name)))
    return parser


class Inline:
    """`text` is the masked source from `offset` on, with spaces for the marks of the enclosing blocks."""

    def __init__(self, reader: MarkupReader, text: str, offset: int, is_row: bool = False) -> None:
        self._reader, self._flow = reader, reader.flow
        self._text, self._offset = text, offset
        # Some generators take a table without a head, and a loop of a template parts rows from theirs.
        self._is_row = is_row or _ROW.match(text) is not None

    def read(self, links: Mapping[str, Any]) -> None:
        at, parser = 0, _parser()
        for token in parser.inline.parse(self._text, parser, {"references": links}, []):
            if "span" in token.meta:
                at = self._placed(token, at)
            elif token.type == "link_open":
                at += 1
            elif token.type == "text":
                self._words(at, at + len(token.content))
                at += len(token.content)
            else:
                at += len(token.markup)

    def _placed(self, token: Token, at: int) -> int:
        first, last = Span(*token.meta["span"])
        start, end = self._offset + first, self._offset + last
        match token.type:
            case "code_inline":
                self._flow.placeholder(start, end)
            case "text_special" if token.content != token.markup:
                self._flow.put(token.content, start, end)
            case "softbreak" | "hardbreak":
                self._line_end(at, self._text.index("\n", first) + 1)
            case "image":
                self._flow.picture(start, end)
                self._describe(token, first, last)
            case "link_close":
                self._target(first, at, last)
            case _:
                self._reader.read(start, end)
        return last

    def _line_end(self, start: int, end: int) -> None:
        title = _TITLE_LINE.match(self._text, self._text.rfind("\n", 0, end - 1) + 1)
        is_meant = (title and title[1].isupper()) or _OWN_LINE.match(self._text, end)
        start, end = self._offset + start, self._offset + end
        if is_meant or _HARD_BREAK.search(self._reader.source[start:end]):
            self._flow.line_break()
        else:
            self._flow.put(" ", start, end)

    def _describe(self, image: Token, start: int, end: int) -> None:
        label_end = start + 2 + len(image.content)
        is_label = self._text[label_end:end] in ("]", "][]")
        if not is_identifier(image.content):
            self._reader.asides.append(
                Aside(self._offset + start + 2, self._offset + label_end, "", is_label)
            )
        self._target(start, label_end, end)

    def _target(self, start: int, label_end: int, end: int) -> None:
        if self._text[label_end:end] in ("]", "][]"):
            # The text is the name of the target, and a change would break the link.
            self._reader.builder.doubtful.append(Span(self._offset + start, self._offset + end - 1))
        elif (title := _TITLE.search(self._text, label_end, end)) and title.lastindex:
            first, last = title.span(title.lastindex)
            self._reader.asides.append(Aside(self._offset + first, self._offset + last))

    def _words(self, at: int, stop: int) -> None:
        for match in _NOT_PROSE.finditer(self._text, at, stop):
            if match.lastgroup == "bar" and not self._is_row:
                continue
            start, end = self._offset + match.start(), self._offset + match.end()
            self._reader.read(self._offset + at, start)
            at = match.end()
            if match.lastgroup == "word":
                self._flow.placeholder(start, end)
            elif match.lastgroup == "picture":
                self._flow.picture(start, end)
            elif match.lastgroup == "nothing":
                self._flow.omit()
            elif match.lastgroup == "dash":
                self._flow.put("–", start, end)
            elif match.lastgroup == "bar":
                self._reader.paragraph(True)
        if self._is_row and not self._text[at:stop].strip(" :-"):
            return
        self._reader.read(self._offset + at, self._offset + stop)
