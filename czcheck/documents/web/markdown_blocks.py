"""Teaches markdown-it the blocks that generators add to CommonMark.

The plugins for these keep no positions of titles, and each knows only the names that it is given."""

import re
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, fence
from markdown_it.token import Token
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.footnote import footnote_plugin

from czcheck.documents.recognition import IsWord, is_prose
from czcheck.documents.web import directives
from czcheck.documents.web.markdown_scanning import BLOCK_MASK, INLINE_MASK
from czcheck.documents.web.markup import Aside
from czcheck.documents.web.values import is_prose_value

_DEEPEST = 60
_MARKUP_LINE = re.compile(
    rf"""(?: (?>(?:{BLOCK_MASK}++[ \t]*+)+) | \[\[?_?(?:TOC|toc)_?\]\]? | -+8<-+.* | \([\w:.-]++\)= | \+\+\+
    | \\(?:newpage|pagebreak|clearpage|tableofcontents) | import[ ].*[ ]from[ ]["'][^"']*+["'];? )\s*+$""",
    re.VERBOSE,
)
_ADMONITION = re.compile(
    r"""(?:!!!|\?\?\?\+?|===[!+]{0,2}(?=[ ]++"))[ ]*+
    (?: (?>(?:[a-zA-Z][\w-]*+[ ]*+)*) "(?P<quoted>.*)"
      | [a-zA-Z][a-zA-Z-]*+ (?:[ ]inline(?:[ ]end)?)? (?P<bare>[ ].*)? )
    \s*+$""",
    re.VERBOSE,
)
_CONTAINER = re.compile(
    r"""(?P<fence>:{3,}+|/{3,}+) [ ]*+ (?P<name>\{[\w:-]++\}|[\w.-]*+) [ ]*+ (?:\|[ ]*+)?
    (?: \[(?P<bracketed>.*)\] | (?P<bare>.*[^\s:])? )""",
    re.VERBOSE,
)
_ABBREVIATION = re.compile(r"\*\[[^\]]++\]:(?P<bare>.*)")
_OPTION = re.compile(r":?([a-z][\w-]*+):(?:\s++|$)(.*)")
_MASKS = (BLOCK_MASK, INLINE_MASK)


def block_tokens(text: str, environment: dict[str, Any], is_word: IsWord, is_aside: bool) -> list[Token]:
    """Besides markdown-it's own tokens there are `display` (a line of markup), `title` (with an aside in
    its meta), `unclosed` and `too_deep`."""
    environment.update(is_word=is_word, is_aside=is_aside)
    return _parser().parse(text, environment)


@cache
def _parser() -> MarkdownIt:
    # Past maxNesting markdown-it drops the rest of the text in silence, so _too_deep steps in earlier.
    parser = MarkdownIt("commonmark", {"html": False, "maxNesting": _DEEPEST + 10})
    parser.enable("table").disable("inline").use(deflist_plugin)
    parser.use(footnote_plugin, inline=False, move_to_end=False)
    rules, interrupted = parser.block.ruler, ["paragraph", "reference", "blockquote", "list"]
    rules.before("table", "too_deep", _too_deep)
    rules.before("table", "indented_prose", _indented_prose)
    for rule in (_markup_line, _admonition, _container, _abbreviation):
        rules.before("table", rule.__name__, rule, {"alt": interrupted})
    rules.at("fence", _directive, {"alt": interrupted})
    return parser


def _line(state: StateBlock, line: int) -> str:
    return state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]]


def _match(pattern: re.Pattern[str], state: StateBlock, line: int) -> re.Match[str] | None:
    if state.is_code_block(line):
        return None
    return pattern.match(state.src, state.bMarks[line] + state.tShift[line], state.eMarks[line])


def _take_line(state: StateBlock, kind: str, line: int) -> Token:
    token = state.push(kind, "", 0)
    token.map, state.line = [line, line + 1], line + 1
    return token


def _take_title(state: StateBlock, line: int, match: re.Match[str]) -> None:
    for name in ("quoted", "bracketed", "bare"):
        if (title := match.groupdict().get(name)) and title.strip(f"{BLOCK_MASK} "):
            _take_line(state, "title", line).meta["aside"] = Aside(*match.span(name))
            return
    _take_line(state, "display", line)


def _nested(state: StateBlock, start: int, end: int, indent: int) -> None:
    """Parse lines as the content of a container, which ends where they are indented less."""
    outer = state.blkIndent, state.lineMax
    state.blkIndent, state.lineMax, state.line = indent, end, start
    state.push("container_open", "", 1).map = [start, end]
    state.md.block.tokenize(state, start, end)
    state.push("container_close", "", -1)
    state.blkIndent, state.lineMax = outer


def _too_deep(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    if is_deep := state.level >= _DEEPEST:
        _take_line(state, "too_deep", line)
    return is_deep


def _indented_prose(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Within an element, a template's block or a value, indentation is only a habit."""
    if not state.is_code_block(line):
        return False
    if not state.env["is_aside"]:
        before = next((at for at in range(line - 1, -1, -1) if not state.isEmpty(at)), None)
        if before is None:
            return False
        follows_markup = _line(state, before).rstrip().endswith(BLOCK_MASK)
        if not (follows_markup or (state.tokens and state.tokens[-1].type == "container_close")):
            return False
        text = _line(state, line)
        if not (before == line - 1 or text.startswith(_MASKS) or is_prose(text, state.env["is_word"])):
            return False
    _nested(state, line, end, state.sCount[line])
    return True


def _markup_line(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    if (match := _match(_MARKUP_LINE, state, line)) and not silent:
        _take_line(state, "display", line)
    return match is not None


def _abbreviation(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    if (match := _match(_ABBREVIATION, state, line)) and not silent:
        _take_title(state, line, match)
    return match is not None


def _admonition(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """The admonitions and tabs of MkDocs, whose content is indented."""
    if (match := _match(_ADMONITION, state, line)) and not silent:
        _take_title(state, line, match)
        _nested(state, line + 1, end, state.sCount[line] + 4)
    return match is not None


def _container(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """A line that opens or closes a container. Unless that holds code, the two need not be paired."""
    match = _match(_CONTAINER, state, line)
    if not match or silent:
        return match is not None
    name = match["name"].strip("{}")
    if directives.has_title(name):
        _take_title(state, line, match)
    else:
        _take_line(state, "display", line)
    state.line = _after_options(state, line + 1, end) if name else line + 1
    if name in directives.CODE:
        closers = (at for at in range(state.line, end) if _line(state, at).startswith(match["fence"]))
        if (closer := next(closers, None)) is None:
            _take_line(state, "unclosed", line).markup = match["fence"]
        state.line = end if closer is None else closer + 1
    return True


def _directive(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """A fence, which in MyST may hold prose."""
    if not (is_fence := fence(state, line, end, silent)) or silent:
        return is_fence
    token, after = state.tokens[-1], state.line
    last = line + 1 + len(token.content.removesuffix("\n").split("\n")) * bool(token.content)
    token.meta["is_closed"] = last < after
    name = directives.directive_name(token.info)
    if directives.holds_prose(name):
        state.tokens.pop()
        _take_line(state, "display", line)
        if directives.has_title(name):
            title = state.src.index("}", state.bMarks[line]) + 1
            _take_line(state, "title", line).meta["aside"] = Aside(title, state.eMarks[line])
        _nested(state, _after_options(state, line + 1, last), last, state.blkIndent)
    elif name:
        _after_options(state, line + 1, last)
    state.line = after
    return True


def _after_options(state: StateBlock, line: int, end: int) -> int:
    """A directive's options start with colons, or stand between rules. Captions among them are prose."""
    is_ruled = line + 1 < end and _line(state, line).rstrip() == "---"
    if is_ruled and not _OPTION.match(_line(state, line + 1)):
        return line
    for at in range(line + is_ruled, end):
        text = _line(state, at)
        option = _OPTION.match(text)
        if is_ruled and text.rstrip() in ("---", ""):
            return at + 1
        if not (is_ruled or (option and text.startswith(":"))):
            return at
        if option and is_prose_value(option[1], option[2], state.env["is_word"]):
            stop = state.eMarks[at]
            _take_line(state, "title", at).meta["aside"] = Aside(stop - len(option[2]), stop)
    return end
