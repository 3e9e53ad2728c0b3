"""Reads one block of LaTeX."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from czcheck.documents.conventions import Conventions
from czcheck.documents.latex import characters
from czcheck.documents.latex.arguments import BLANKS, MACRO, Argument, Arguments
from czcheck.documents.latex.czech import Test, is_czech, is_czech_prose
from czcheck.documents.latex.environments import Body, environment
from czcheck.documents.latex.flow import Flow, Joint, Piece, write
from czcheck.documents.latex.formulas import final_mark
from czcheck.documents.latex.inputs import BARE_NAME
from czcheck.documents.latex.macros import (
    CZECH,
    DEFINERS,
    MACROS,
    PARAGRAPH_HEADINGS,
    TYPEWRITER_SWITCHES,
    Effect,
    Role,
    role_of_field,
)
from czcheck.documents.latex.masking import BLANK_LINE, CODE, CODE_BLOCK, COMMENT, ENVIRONMENT_NAME, end_of
from czcheck.documents.latex.pairs import pairs
from czcheck.documents.prose import Omission, ProseBuilder
from czcheck.pipeline.findings import Span

DEEPEST = 64  # levels of groups and environments
_TOKEN = re.compile(
    rf"""(?=[\\{{}}$&~\#"`',*\r\n{COMMENT}{CODE}{CODE_BLOCK}-]) (?:
      (?P<blank>{BLANK_LINE.pattern}) | (?P<comment>{COMMENT}+) | (?P<code>{CODE}+|\#+\d?)
    | (?P<listing>{CODE_BLOCK}+) | (?P<environment>\\(?P<side>begin|end){ENVIRONMENT_NAME})
    | (?P<formula>\$\$?|\\[\[(]) | (?P<macro>{MACRO.pattern})
    | (?P<division>(?<=[^\W\d_])--?\\\\(?=[a-zá-ž])) | (?P<ligature>---?|,,|``|'')
    | (?P<shorthand>"[`'] | (?<![^\s(])"<(?=\w+[^"]{{0,200}}">) | (?<=[\w.!?])">
        | (?<=[\w$}}/-])"[-=~|"](?=\w))
    | (?P<bullet>(?<=[\r\n])\*(?=[ ])) | [{{}}&~"] )""",
    re.VERBOSE,
)
_WHITE = " \t\r\n"
_INDENT = re.compile(r"[ \t]*(?=\[)")
_AFTER_WORD = re.compile(r"(?<=[^\W\d_]{4})")
_VARIANT = re.compile(r"\*?(?:<[-+\d,. ]{1,20}>)?")  # a star, and beamer's overlays
_LENGTH = r"-?(?:[\d.,]{1,12} ?(?:true)?(?:pt|mm|cm|em|ex|in|bp|pc|mu|fil+)\b|[\d.]{0,12}\\[a-zA-Z]+)"
_GLUE = rf"{_LENGTH}(?>(?: ?(?:plus|minus) ?{_LENGTH})*)"
_ASSIGNMENT = re.compile(
    rf"(?:`\\?.|\d+)? ?= ?(?:{_GLUE}|-?\d+)|(?=[-\d]){_GLUE}|\d+(?![^\s\\])| [\d.]+(?:pt|[cme]m)\b"
)
_OPERANDS = {
    **dict.fromkeys(["hskip", "vskip", "vglue", "kern"], re.compile(rf" ?{_GLUE}")),
    **dict.fromkeys(["hbox", "vbox", "vtop"], re.compile(rf" ?(?:to|spread) ?{_GLUE}")),
    **dict.fromkeys(["hrule", "vrule"], re.compile(rf"(?>(?: ?(?:width|height|depth) ?{_LENGTH})+)")),
    **dict.fromkeys(["input", "inspic", "cinspic"], BARE_NAME),
    "cmidrule": re.compile(r"(?:\[\w{1,9}\])?\([lr]{1,2}\)"),
    "csname": re.compile(r".{0,200}?\\endcsname"),
    "let": re.compile(rf" ?{MACRO.pattern} ?=? ?(?:{MACRO.pattern})?"),
    "penalty": re.compile(r" ?-?\d+"),
}
_DEFINED = re.compile(r"\s*(?:\{\s*\\?([^{}\s]{1,80})\s*\}|\\([a-zA-Z@]+|.)|\S)(?:[^{}\r\n\[]{0,60}(?=\{))?")
_ACCENTED = re.compile(r" ?(?:\{(?:\\([ij]) ?|([a-zA-Z]))\}|\\([ij])(?![a-zA-Z])(?:\{\}| )?|([a-zA-Z]))")
_TYPEWRITER_END = re.compile(r"\\(?:(?P<font>rm|sf|rmfamily|sffamily|normalfont|item|cr)\b|begin|.)|[&{]")
_NOTE = re.compile(
    r"""\\(?: (?:(?:sub)?caption(?:of)?|footnote(?:text)?|thanks|marginpar|textczech)(?![a-zA-Z])
        | (?:foreignlanguage|begin\{otherlanguage\*?\})\{czech\}
        | (?P<text>(?:short)?(?:inter)?text(?:rm|it|bf|normal)?|mbox)(?=\{) | (?P<other>\\) )""",
    re.VERBOSE,
)
_TEXT_IN_FORMULA = re.compile(r"\\[a-z]+\{[^{}]*\}")
_JOINTS = {
    Effect.HIDDEN: Joint.HIDDEN,
    Effect.INTERRUPTION: Joint.INTERRUPTION,
    Effect.PARAGRAPH: Joint.PARAGRAPH,
    Effect.HEADING: Joint.BREAK,
}


class Reader:
    """The methods that take the `end` of the enclosing stretch return where the reading goes on."""

    def __init__(self, builder: ProseBuilder, masked: str, conventions: Conventions) -> None:
        self._builder, self._masked = builder, masked
        self._is_word, self._declared = conventions
        self._arguments = Arguments(masked, pairs(masked))
        self._flow = Flow()
        self._flows = [self._flow]
        self._depth = 0
        self._is_template = False  # a definition may well open what it does not close
        self._reported: set[tuple[str, str]] = set()

    def read_block(self, preamble: Span) -> None:
        with self._within(Flow(is_muted=True)):
            self._read(0, preamble.start)
        self._read(preamble.end, len(self._masked))
        write(self._flows, self._builder)

    def _read(self, at: int, end: int) -> None:
        if not self._has_room(at, end):
            return
        self._depth += 1
        while token := _TOKEN.search(self._masked, at, end):
            self._characters(at, token.start())
            at = self._token(token, end)
        self._characters(at, end)
        self._depth -= 1

    def _has_room(self, start: int, end: int) -> bool:
        if self._depth >= DEEPEST:
            self._report("deep-nesting", start, min(start + 1, end))
            self._flow.word(start, end)
        return self._depth < DEEPEST

    def _characters(self, start: int, end: int) -> None:
        text = self._masked[start:end]
        first = end - len(text.lstrip(_WHITE))
        if first > start:
            self._flow.space(" ", start, first)
        if words := text.strip(_WHITE):
            self._flow.text(words, first, last := first + len(words))
            if last < end:
                self._flow.space(" ", last, end)

    def _token(self, token: re.Match[str], end: int) -> int:
        flow, text, (start, after) = self._flow, token[0], token.span()
        match token.lastgroup or text:
            case "macro":
                return self._macro(text[1:], start, after, end)
            case "formula":
                return self._formula(text, start, end)
            case "environment" if token["side"] == "begin":
                return self._environment(token["name"], start, after, end)
            case "{":
                return self._read_arguments([self._arguments.group(Role.TEXT, start, end)], start, after)
            case "blank":
                flow.join(Joint.PARAGRAPH, start)
            case "listing" | "environment":
                flow.join(Joint.INTERRUPTION, start)
            case "code":
                flow.word(start, after)
            case "ligature":
                flow.text(characters.LIGATURES[text], start, after)
            case "shorthand" if characters.SHORTHANDS[text]:
                flow.text(characters.SHORTHANDS[text], after, after)
            case '"' if text in self._declared.prose_macros:
                opens = not (before := self._masked[max(start - 1, 0) : start]).strip() or before in "([{~"
                flow.text("„" if opens else "“", after, after)
            case '"':
                flow.text(text, start, after)
            case "~":
                flow.space(characters.NO_BREAK_SPACE, after, after)
            case "&" | "bullet":
                flow.cell(start)
            case _:
                flow.join(Joint.HIDDEN, start)
        return after

    def _macro(self, name: str, start: int, at: int, end: int) -> int:
        if name in self._declared.code_macros:
            arguments = self._arguments.unknown(Role.CODE, at, end)
            self._flow.word(start, at := self._read_arguments(arguments, start, at))
            return at
        if name in self._declared.prose_macros:
            return self._prose_macro(start, end_of(_VARIANT, self._masked, at, end), end)
        if name in DEFINERS:
            return self._definition(end_of(_VARIANT, self._masked, at, end), end)
        if name in TYPEWRITER_SWITCHES:
            return self._typewriter(start, at, end)
        if name == "bibitem":  # a template may have a bibliography of its own
            self._flow.join(Joint.BREAK, start)
            return self._arguments.paragraph_end(at, end)
        if name in PARAGRAPH_HEADINGS or (name == "caption" and self._masked.startswith("/", at, end - 1)):
            return self._paragraph_heading(at + 2 * (name == "caption"), end)
        if name in _OPERANDS:
            at = end_of(_OPERANDS[name], self._masked, at, end)
        if name in MACROS:
            return self._known_macro(name, start, at, end)
        if after := self._character(name, start, at, end):
            return after
        if name in _OPERANDS or (assigned := end_of(_ASSIGNMENT, self._masked, at, end)) > at:
            self._flow.join(Joint.HIDDEN, start)
            return at if name in _OPERANDS else assigned
        return self._unknown_macro(name, start, at, end)

    def _character(self, name: str, start: int, at: int, end: int) -> int | None:
        if name in characters.ACCENTS and (base := _ACCENTED.match(self._masked, at, end)):
            self._flow.text(characters.accented(name, base[base.lastindex or 0]), start, base.end())
            return base.end()
        if name in characters.SPACES:
            self._flow.space(characters.SPACES[name], at, at)
            return at - (name in "\r\n")
        if not (text := characters.character(name)):
            return None
        if text.isalpha():
            self._flow.text(text, start, at)
            return end_of(BLANKS, self._masked, at, end)
        self._flow.text(text, at, at)
        return self._after_name(at, end)

    def _after_name(self, at: int, end: int) -> int:
        """TeX swallows the space after a name. Before a word, the writer surely meant one."""
        if not self._masked[at - 1].isalpha() or (after := end_of(BLANKS, self._masked, at, end)) == at:
            return at
        self._flow.join(Joint.HIDDEN, at)
        self._flow.space(" ", after, after)
        return after

    def _known_macro(self, name: str, start: int, at: int, end: int) -> int:
        (effect, parameters), flow = MACROS[name], self._flow
        if parameters:
            at = end_of(_VARIANT, self._masked, at, end)
        arguments = self._arguments.known(parameters, at, end)
        after = self._read_arguments(arguments, start, at)
        if effect in _JOINTS:
            flow.join(_JOINTS[effect], start)
        elif effect is Effect.SPACE:
            flow.join(Joint.HIDDEN, start)
            flow.space(" ", after, after)
        elif effect is Effect.CITATION or (effect is Effect.WORD and _AFTER_WORD.match(self._masked, start)):
            flow.citation(start, after)
        elif effect is Effect.WORD:
            flow.word(start, after)
            return after if arguments else self._after_name(after, end)
        elif effect is Effect.OBJECT:
            flow.display(start, after)
        elif effect is Effect.ITEM:
            flow.item(start)
        elif effect is Effect.CELL or (effect is Effect.ROW and flow.has_rows):
            flow.cell(start)
        elif effect in (Effect.LINE, Effect.ROW):
            flow.join(Joint.LINE, after)
        if effect is Effect.HIDDEN and name.isalpha() and not arguments:
            return after if name in ("xspace", "footnotemark") else end_of(BLANKS, self._masked, after, end)
        return after

    def _prose_macro(self, start: int, at: int, end: int) -> int:
        """One argument continues the sentence. Several are rather the fields of a form."""
        arguments = self._arguments.known(MACROS["makecell"].parameters, at, end)
        fields = self._arguments.unknown(Role.LABEL, at, end)
        if sum(field.opener == "{" for field in fields) > 1:
            arguments = fields
            self._flow.display(start, fields[-1].after)
        return self._read_arguments(arguments, start, at)

    def _unknown_macro(self, name: str, start: int, at: int, end: int) -> int:
        at = end_of(_VARIANT, self._masked, at, end)
        arguments = self._arguments.unknown(role_of_field(name), at, end)
        flows = len(self._flows)
        after = self._read_arguments(arguments, start, at)
        is_attached = self._masked[max(start - 1, 0) : start] not in " \t\r\n~"
        if is_attached and any(argument.start < argument.end for argument in arguments):
            self._flow.citation(start, after)  # most likely a note or a reference of the writer's own
        elif len(self._flows) > flows:
            self._flow.display(start, after)
        else:
            self._flow.word(start, after)
        return self._after_name(after, end)

    def _definition(self, at: int, end: int) -> int:
        self._flow.join(Joint.HIDDEN, at)
        if not (defined := _DEFINED.match(self._masked, at, end)):
            return at
        role = role_of_field(defined[1] or defined[2] or "", Role.BODY)
        at = defined.end()
        while arguments := self._arguments.unknown(role, end_of(BLANKS, self._masked, at, end), end):
            at = self._read_arguments(arguments, at, at)
        return at

    def _paragraph_heading(self, at: int, end: int) -> int:
        last = self._arguments.paragraph_end(at, end)
        self._flow.join(Joint.BREAK, at)
        self._apart(at, last, has_fragments=True)
        return last

    def _typewriter(self, start: int, at: int, end: int) -> int:
        """A switch holds to the end of its group or cell, or to the next one."""
        while mark := _TYPEWRITER_END.search(self._masked, at, end):
            if mark["font"] or mark[0] == "&" or (mark[0] == "\\\\" and self._flow.has_rows):
                end = mark.start()
                break
            at = (self._arguments.closer(mark.start(), end) or Span(*mark.span())).end
        last = start + len(self._masked[start:end].rstrip(_WHITE))
        last -= self._masked[last - 1] == ","  # rather the sentence's than the code's
        self._code(r"\ttfamily", start + 1, last)
        self._flow.word(start, last)
        return last

    def _code(self, name: str, start: int, end: int) -> None:
        """Code or a setting that runs across paragraphs is likely to have missed its end."""
        if self._arguments.paragraph_end(start, end) < end:
            self._report_prose(name, start, end, self._masked[start:end])
        self._notes(start, end)

    def _read_arguments(self, arguments: list[Argument], start: int, at: int) -> int:
        """`start` is where their macro starts."""
        is_foreign = False
        for argument in arguments:
            opener, role, first, last, at = argument
            if opener and last == at:
                self._unclosed("{", first - 1, first, last)
            if role is Role.LANGUAGE:
                is_foreign = self._masked[first:last].strip() not in CZECH
            elif role is Role.FOREIGN or (is_foreign and role in (Role.TEXT, Role.QUOTATION)):
                self._foreign(self._name_at(start), first, last)
                if is_foreign:
                    self._flow.display(start, at)
            elif role in (Role.CODE, Role.SETTING):
                self._code(self._name_at(start), first, last)
            else:
                self._content(role, first, last, at)
        return at

    def _name_at(self, at: int) -> str:
        return self._masked[at : end_of(MACRO, self._masked, at)]

    def _content(self, role: Role, start: int, end: int, after: int) -> None:
        if role is Role.TEXT:
            self._read(start, end)
        elif role is Role.QUOTATION:
            self._flow.text("„", start, start)
            self._read(start, end)
            self._flow.text("“", after, after)
        elif role in (Role.LABEL, Role.NOTE):
            is_gloss = self._masked[start : start + 1].islower()
            self._apart(start, end, has_fragments=role is Role.LABEL or is_gloss)
        elif role is Role.TITLE and self._masked[start : start + 2].istitle() and end - start > 3:
            self._apart(start, end, has_fragments=True)
        elif role in (Role.UNKNOWN, Role.TITLE):
            self._unknown(start, end, is_czech)
        elif role is Role.BODY:
            self._unknown(start, end, is_czech_prose)  # templates define their wording in several languages
        else:
            self._notes(start, end)

    def _unknown(self, start: int, end: int, test: Test) -> None:
        if not self._has_room(start, end):
            return
        was_template, self._is_template = self._is_template, True
        if self._arguments.has_keys(start, end):
            self._depth += 1
            for key, value in self._arguments.values(start, end):
                if (role := role_of_field(key)) is Role.UNKNOWN:
                    self._guess(*value, test)
                else:
                    self._content(role, *value, value.end)
            self._depth -= 1
        else:
            self._guess(start, end, test)
        self._is_template = was_template

    def _guess(self, start: int, end: int, test: Test) -> None:
        """What is not Czech may still hold a caption, or another macro that is."""
        if test(self._masked[start:end], self._is_word):
            self._builder.doubtful.append(Span(start, end))
            self._apart(start, end, has_fragments=True)
        else:
            with self._within(Flow(is_muted=True)):
                self._read(start, end)

    def _foreign(self, name: str, start: int, end: int) -> None:
        flows = len(self._flows)
        self._notes(start, end, only_czech=True)
        if len(self._flows) == flows:
            self._report_prose(name, start, end, self._masked[start:end])

    def _notes(self, at: int, end: int, only_czech: bool = False, with_text: bool = False) -> None:
        """Read the captions and notes of a stretch that is otherwise left alone."""
        while note := _NOTE.search(self._masked, at, end):
            at = note.end()
            if note["other"] or (note["text"] and not with_text):
                continue
            if note["text"] or (only_czech and "czech" not in note[0]):
                for argument in self._arguments.known(MACROS["todo"].parameters, at, end):
                    self._guess(argument.start, argument.end, is_czech)
                    at = argument.after
            elif self._has_room(at, end) and (token := _TOKEN.match(self._masked, note.start(), end)):
                self._depth += 1
                with self._within(Flow(has_fragments=True)):
                    at = self._token(token, end)
                self._depth -= 1

    def _formula(self, opener: str, start: int, end: int) -> int:
        closer = self._arguments.closer(start, end)
        if not closer:
            self._unclosed(opener, start, start + len(opener), end)
            self._flow.word(start, start + len(opener))
            return start + len(opener)
        self._mathematics(opener, Span(start, start + len(opener)), closer)
        return closer.end

    def _mathematics(self, name: str, opener: Span, closer: Span) -> None:
        at = final_mark(self._masked, opener.end, closer.start)
        mark = None if at is None else Piece(self._masked[at], closer.end, closer.end)
        if name in ("$", r"\(", r"\begin{math}"):
            self._flow.word(opener.start, closer.end)
            if mark:
                self._flow.text(*mark)
        else:
            self._flow.display(opener.start, closer.end, mark)
        self._notes(opener.end, closer.start, with_text=True)
        if not (formula := self._masked[opener.end : closer.start]).isascii():
            self._report_prose(name, opener.start, closer.end, _TEXT_IN_FORMULA.sub("", formula))

    def _environment(self, name: str, start: int, at: int, end: int) -> int:
        (body, parameters), flow, shown = environment(name, self._declared), self._flow, rf"\begin{{{name}}}"
        if not (closer := self._arguments.closer(start, end)):
            last = end if body.is_prose else self._arguments.paragraph_end(at, end)
            closer = Span(last, last)
            self._unclosed(shown, start, at, at)
        if body is Body.FORMULA:
            self._mathematics(shown, Span(start, at), closer)
            return closer.end
        if parameters is None:
            arguments = self._arguments.unknown(Role.UNKNOWN, end_of(_INDENT, self._masked, at), closer.start)
            if arguments and arguments[0].opener == "[" and body is not Body.VERBATIM:
                arguments[0] = arguments[0]._replace(role=Role.TITLE)
        else:
            arguments = self._arguments.known(parameters, at, closer.start)
        at = self._read_arguments(arguments, start, at)
        if any(a.role is Role.LANGUAGE and self._masked[a.start : a.end] not in CZECH for a in arguments):
            body = Body.FOREIGN
        flow.join(Joint.FLOAT if body is Body.FLOAT else Joint.INTERRUPTION, start)
        if body is Body.FLOAT:
            self._apart(at, closer.start, has_fragments=True)
        elif body is Body.FOREIGN:
            self._foreign(shown, at, closer.start)
        elif body in (Body.PARAGRAPHS, Body.ITEMS, Body.LINES):
            self._nested(body, at, closer.start)
        else:
            self._notes(at, closer.start)
        return closer.end

    def _nested(self, body: Body, start: int, end: int) -> None:
        has_fragments = self._flow.has_fragments or body is not Body.PARAGRAPHS
        with self._within(Flow(has_fragments, body is Body.LINES, self._flow.is_muted)):
            self._read(start, end)

    def _apart(self, start: int, end: int, has_fragments: bool) -> None:
        with self._within(Flow(has_fragments)):
            self._read(start, end)

    @contextmanager
    def _within(self, flow: Flow) -> Iterator[None]:
        if not flow.is_muted:
            self._flows.append(flow)
        outer, self._flow = self._flow, flow
        yield
        self._flow = outer

    def _unclosed(self, name: str, start: int, end: int, doubtful_until: int) -> None:
        if name == "{" or not self._is_template:
            self._report("unclosed-markup", start, end, name)
            self._builder.doubtful.append(Span(start, doubtful_until))

    def _report_prose(self, name: str, start: int, end: int, text: str) -> None:
        if is_czech_prose(text, self._is_word):
            self._builder.omissions.append(Omission("unread-prose", Span(start, end), name))

    def _report(self, notice: str, start: int, end: int, name: str = "") -> None:
        if (notice, name) not in self._reported:
            self._reported.add((notice, name))
            self._builder.omissions.append(Omission(notice, Span(start, end), name))
