"""Turns the tree of Typst's markup into prose."""

import re
from collections import deque
from itertools import pairwise

from czcheck.documents.flow import Flow
from czcheck.documents.prose import Input, Omission, Prose, ProseBuilder
from czcheck.documents.recognition import IsWord, beginning, is_prose
from czcheck.documents.typst.code import function_name, is_foreign, parts
from czcheck.documents.typst.tree import Node
from czcheck.pipeline.findings import Span

# Functions that only change the look of their content, which stays a part of its sentence.
_STYLES = frozenset("box emph highlight link overline quote smallcaps strike strong text underline".split())
_UNSEEN = frozenset("footnote index label metadata place update step".split())
_DISPLAYS = frozenset(
    """align bibliography block colbreak columns enum figure grid heading line list outline pad page
    pagebreak par parbreak rect stack table terms v""".split()
)
_STATEMENTS = ("LET_BINDING", "SET_RULE", "SHOW_RULE", "MODULE_IMPORT")
_SHORTHANDS = {"~": "\u00a0", "--": "–", "---": "—", "...": "…", "-?": "\u00ad", "-": "−"}
_SYMBOLS = {"sym.space.nobreak": "\u00a0", "sym.dash.en": "–", "sym.dash": "–", "sym.dots": "…"}
_STRING_PIECE = re.compile(r"\\u\{[\da-fA-F]*\}|\\.?|[^\\]++", re.DOTALL)
_REST_OF_LINE = re.compile(r"[ \t;]*+(?:<[^<>\s]*>)?[ \t]*+(?:[\r\n]|//|\Z)")
_FEWEST_WORDS = 6  # of prose in raw text; fewer are likely to be a program's output


class Reader:
    """What code holds, such as a footnote or a caption, is read after the text around it."""

    def __init__(self, source: str, is_word: IsWord) -> None:
        self._source, self._is_word = source, is_word
        self._builder = ProseBuilder(source)
        self._flow = Flow(self._builder)
        self._asides: deque[Node] = deque()

    def read(self, root: Node) -> Prose:
        self._markup(root, False)
        while self._asides:
            aside = self._asides.popleft()
            self._flow.paragraph(True)
            if aside.kind == "STR":
                self._string(aside)
            else:
                self._inner(aside, False)
        flaws = list(root.flaws())
        unclosed = [node for node, message in flaws if "unclosed" in message]
        for node in unclosed:
            self._notice("unclosed-markup", node.start, node.text[:1])
        for node, _ in flaws:
            if node not in unclosed and is_prose(node.text, self._is_word, 1):
                self._notice("unread-prose", node.start, beginning(node.text))
        # After an error, code may pass for text.
        self._builder.doubtful += (Span(node.start, root.end) for node, _ in flaws[:1])
        return self._flow.prose()

    def _inner(self, node: Node, is_fragment: bool) -> None:
        for markup in node.each("MARKUP"):
            self._markup(markup, is_fragment)

    def _markup(self, markup: Node, is_fragment: bool) -> None:
        flow = self._flow
        for previous, node in pairwise([markup, *markup.children]):
            if previous.kind == "HASH":
                self._expression(node, is_fragment)
                continue
            match node.kind:
                case "SPACE" if previous.kind == "LINE_COMMENT":  # no fix may take this line end
                    flow.put(" ", node.start, node.start)
                case "TEXT" | "SPACE":
                    flow.copy(node.start, node.end)
                case "PARBREAK":
                    flow.paragraph(is_fragment)
                case "LINEBREAK":
                    flow.line_break()
                case "ESCAPE":
                    flow.put(_unescaped(node.text), node.start, node.end)
                case "SHORTHAND":
                    flow.put(_SHORTHANDS.get(node.text, node.text), node.start, node.end)
                case "SMART_QUOTE":
                    flow.quote(node.start)
                case "STRONG" | "EMPH":
                    self._inner(node, is_fragment)
                case "HEADING" | "LIST_ITEM" | "ENUM_ITEM" | "TERM_ITEM":
                    self._item(node, is_fragment)
                case "RAW":
                    self._raw(node)
                case "EQUATION":
                    self._opaque(node, len(node.children) > 3 and node.children[1].kind == "SPACE")
                case "LINK" | "REF" | "ERROR" if node.text:
                    self._opaque(node, False)
                case "LABEL":
                    flow.omit()
                case "LINE_COMMENT" | "BLOCK_COMMENT":
                    self._comment(node)
                    flow.omit()

    def _item(self, node: Node, is_fragment: bool) -> None:
        if node.kind != "HEADING":
            self._flow.interrupt()
        for child in node.children:
            if child.kind == "MARKUP":
                self._flow.paragraph(True)
                self._markup(child, True)
            elif child.kind.endswith("COMMENT"):
                self._comment(child)
        self._flow.paragraph(is_fragment)
        if node.kind != "HEADING":
            self._flow.interrupt()

    def _expression(self, node: Node, is_fragment: bool) -> None:
        flow, name = self._flow, function_name(node) if node.kind == "FUNC_CALL" else ""
        if node.kind == "CONTENT_BLOCK":
            self._inner(node, is_fragment)
        elif name in _STYLES and (body := self._body(node)):
            self._styled(node, body, is_fragment)
        elif node.kind in _STATEMENTS or name in _UNSEEN:
            flow.omit()
            self._set_aside(node)
        elif node.text in _SYMBOLS or name == "h":
            flow.put(_SYMBOLS.get(node.text, " "), node.end, node.end)
            flow.omit()
        elif name == "linebreak":
            flow.line_break()
        elif name in _DISPLAYS or node.kind == "MODULE_INCLUDE":
            self._opaque(node, True)
        else:
            is_alone = self._opens_line(node.start - 1) and _REST_OF_LINE.match(self._source, node.end)
            self._opaque(node, bool(is_alone))
            if name and not is_alone:  # its content may be a command or a key
                self._builder.doubtful.append(Span(node.start + 1, node.end - 1))

    def _body(self, call: Node) -> Node | None:
        bodies = call.children[-1].each("CONTENT_BLOCK")
        return bodies[0] if len(bodies) == 1 and not is_foreign(call, self._is_word) else None

    def _styled(self, call: Node, body: Node, is_fragment: bool) -> None:
        is_line = self._opens_line(call.start - 1) and _REST_OF_LINE.match(self._source, call.end)
        if is_line and not self._builder.ending(1):
            self._flow.paragraph(True)  # a title that is set by hand
        self._inner(body, is_fragment)
        for argument in call.children[-1].children:
            if argument is not body and argument.kind != "STR":
                self._set_aside(argument)

    def _opaque(self, node: Node, is_display: bool) -> None:
        if is_display:
            self._flow.interrupt()
        else:
            self._flow.placeholder(node.start - (self._source[node.start - 1 : node.start] == "#"), node.end)
        self._set_aside(node)

    def _set_aside(self, code: Node) -> None:
        for part in parts(code, self._is_word):
            if part.kind == "MODULE_INCLUDE":
                self._builder.inputs += (
                    Input(name.text[1:-1], Span(part.start, part.end), "typst")
                    for name in part.each("STR")
                    if not name.text.startswith('"@')
                )
            elif part.kind.endswith("COMMENT"):
                self._comment(part)
            else:
                self._asides.append(part)

    def _string(self, node: Node) -> None:
        """The code may compare it with another, so no fix in it is safe."""
        self._builder.doubtful.append(Span(node.start, node.end))
        for piece in _STRING_PIECE.finditer(self._source, node.start + 1, node.end - 1):
            if piece[0] in ("\\n", "\\r", "\\t"):
                self._flow.line_break()
            elif piece[0].startswith("\\"):
                self._flow.put(_unescaped(piece[0]), *piece.span())
            else:
                self._flow.copy(*piece.span())

    def _raw(self, node: Node) -> None:
        is_block = node.text.startswith("```") and ("\n" in node.text or "\r" in node.text)
        self._opaque(node, is_block)
        if is_block and is_prose(node.text, self._is_word, _FEWEST_WORDS):
            self._notice("unread-prose", node.start, "```")

    def _comment(self, node: Node) -> None:
        text = node.text[2:]
        if node.kind == "BLOCK_COMMENT":
            if text.count("/*") >= text.count("*/"):
                self._notice("unclosed-markup", node.start, "/*")
            text = text.removesuffix("*/")
        self._builder.comment(text, node.start, node.end)

    def _opens_line(self, at: int) -> bool:
        before = self._source[max(at - 80, 0) : at].rstrip(" \t")
        return not before or before[-1] in "\r\n"

    def _notice(self, notice: str, start: int, name: str) -> None:
        self._builder.omissions.append(Omission(notice, Span(start, start + 1), name))


def _unescaped(escape: str) -> str:
    if not escape.startswith("\\u{"):
        return escape[1:]
    code = int(escape[3:-1] or "0", 16)
    return chr(code) if 0x20 <= code < 0xD800 or 0xE000 <= code < 0x110000 else "\ufffd"
