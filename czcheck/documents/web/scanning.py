"""Finds the HTML and the tags of Liquid, Jinja and Hugo in a page.

Templates are expanded before anything parses the page, so their tags may stand anywhere, even within
a tag or a link's target. That is why no HTML or Markdown parser can be asked first."""

import re
from collections.abc import Callable
from functools import cache
from html import unescape

from czcheck.documents.recognition import IsWord
from czcheck.documents.web.elements import TEMPLATE_TAG, VALUE, Elements
from czcheck.documents.web.markup import Markup, Role
from czcheck.documents.web.values import quoted_prose

# Each kind of markup by how it begins, with the method that takes it and says where to go on.
Openings = dict[str, Callable[[re.Match[str]], int]]

_TAG = re.compile(
    rf"""<(?P<slash>/?)(?P<name>[a-zA-Z][a-zA-Z0-9-]*+(?::[a-zA-Z]++)?)(?=[\s/>{{])
    (?: (?>(?: \s++ (?:(?<=\n)>(?=[ ]++[\w-]++=))?   # a tag may go on in the next line of a quotation
          | {TEMPLATE_TAG} | [a-zA-Z0-9_:@.\#-]++ (?:\s*+=\s*+{VALUE})? | [/,;] ){{0,200}}) >
      | [^<>=\n]*+=["'][^<>]*+> )""",
    re.VERBOSE,
)
_RAW_ELEMENTS = ("script", "style", "pre", "textarea")
_CLOSERS = {"{{<": r">\}\}", "{{%": r"%\}\}", "{{{": r"\}\}\}", "{{": r"\}\}", "{%": r"%\}", "{#": r"#\}"}
_TAG_NAME = re.compile(r"[-+~\s]*+(/?)\s*+([\w-]*+)")
_BRANCHES = frozenset("else elif elsif elseif when empty plural pluralize".split())
_STATEMENTS = frozenset(
    """if unless case for break continue assign capture set with call filter macro block extends import from
    load raw verbatim trans blocktrans autoescape do layout liquid""".split()
)
_GO_STATEMENTS = frozenset("if range with end define block".split())
_CODE_BLOCKS = frozenset(
    """code codeblock mermaid katex math latex plantuml graphviz chart goat javascript stylesheet
    style schema terminal console shell command""".split()
)
_ALWAYS_PAIRED = ("highlight", "comment")
_PROMPT = re.compile(r"\s*+(?:\(\w++\) ?)?(?:\$|>>>) \S")
_END_TAG = re.compile(r"\{%[-+~\s]*+end_?([\w-]++)|\{\{[<%]\s*+/\s*+([\w-]++)")
_SHOWN_TAG = re.compile(r"[^\n{]{0,20}\{.{0,200}?\{%-?\s*endraw\s*-?%\}")
_ESCAPES = {'"': r'\\(?:u[0-9a-fA-F]{4}|[ntr_"\\ ]|[ ]?\n[ \t]*+)', "'": "''"}
_ESCAPED = {"n": " ", "t": " ", "r": " ", "_": "\u00a0"}
_BLANK_LINE = r"\n[ \t\r]*+\n"


@cache
def _any_of(patterns: tuple[str, ...]) -> re.Pattern[str]:
    """No markup begins within a word or at the space after one, which spares most of the tries."""
    alternatives = "|".join(f"({pattern})" for pattern in patterns)
    return re.compile(rf"(?<![\w ](?=[\w ]))(?:{alternatives})", re.MULTILINE)


class Scanner:
    """`quote` is the mark that the source stands in, if it is a string with escapes."""

    in_markdown = False
    paragraph_end = _BLANK_LINE

    def __init__(self, source: str, is_word: IsWord, quote: str = "") -> None:
        self.source, self.is_word, self._quote = source, is_word, quote
        self._elements = Elements(source, is_word, self.in_markdown)
        self._paired = {match[1] or match[2] for match in _END_TAG.finditer(source)}
        self._found: dict[str, tuple[int, re.Match[str] | None]] = {}

    def marks(self) -> list[Markup]:
        openings = ({_ESCAPES[self._quote]: self._escape} if self._quote else {}) | self.openings()
        pattern, takers, at = _any_of(tuple(openings)), list(openings.values()), 0
        while match := pattern.search(self.source, at):
            at = takers[(match.lastindex or 0) - 1](match)
        return self._elements.marks()

    def openings(self) -> Openings:
        """The patterns have no groups of their own."""
        return {
            r"\{\{[<%{]?|\{%|\{#": self._template_tag,
            r"<!--": self._comment,
            r"<\?(?:php|=|xml)": self._instruction,
            r"<![a-zA-Z\[][^<>]*+>": self.taker(Role.NOTHING),
            r"</?[a-zA-Z]": self._tag,
            r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z][a-zA-Z0-9]{1,31});|&nbsp": self._entity,
        }

    def add(self, mark: Markup) -> int:
        self._elements.add(mark)
        return mark.end

    def taker(self, role: Role) -> Callable[[re.Match[str]], int]:
        return lambda match: self.add(Markup(*match.span(), role))

    def following(self, pattern: str, start: int) -> re.Match[str] | None:
        """The next match. It is remembered, or many openings without an end would take quadratic time."""
        since, found = self._found.get(pattern, (len(self.source) + 1, None))
        if start < since or (found and found.start() < start):
            found = re.compile(pattern, re.IGNORECASE | re.MULTILINE).search(self.source, start)
            self._found[pattern] = start, found
        return found

    def place_of(self, pattern: str, start: int) -> int:
        return found.start() if (found := self.following(pattern, start)) else len(self.source)

    def reach(self, start: int) -> int:
        """How far the end of something that opens here may be."""
        return len(self.source)

    def opens_block(self, start: int) -> bool:
        """Whether a comment or a script that opens here hides all the rest unless it is closed."""
        return True

    def _enclosed(self, start: int, opener: str, closer: str, role: Role) -> Markup:
        """A comment, or an element whose content is not HTML."""
        inside = start + len(opener)
        found, again = self.following(closer, inside), self.place_of(re.escape(opener), inside)
        if self.opens_block(start):
            if not found:
                return Markup(start, len(self.source), role, unclosed=opener)
            if role is Role.COMMENT and self.place_of(_BLANK_LINE, inside) < again < found.start():
                return Markup(start, found.end(), role, unclosed=opener)
        elif not found or found.start() > min(again, self.reach(start)):
            return self._unclosed(start, opener)
        return Markup(start, found.end(), role, self.source[inside : found.start()])

    def _unclosed(self, start: int, opener: str) -> Markup:
        return Markup(start, self.place_of(self.paragraph_end, start), Role.WORD, unclosed=opener)

    def _comment(self, match: re.Match[str]) -> int:
        return self.add(self._enclosed(match.start(), match[0], "--!?>", Role.COMMENT))

    def _instruction(self, match: re.Match[str]) -> int:
        return self.add(self._enclosed(match.start(), match[0], r"\?>", Role.INSERT))

    def _entity(self, match: re.Match[str]) -> int:
        text = unescape(match[0])
        return self.add(Markup(*match.span(), Role.WORD if text == match[0] else Role.CHARACTER, text))

    def _escape(self, match: re.Match[str]) -> int:
        escaped = match[0][1:]
        if escaped[0] == "u":
            text = unescape(f"&#x{escaped[1:]};")
        else:
            text = "" if "\n" in escaped else _ESCAPED.get(escaped, escaped)
        return self.add(Markup(*match.span(), Role.CHARACTER, text))

    def _tag(self, match: re.Match[str]) -> int:
        start = match.start()
        tag = _TAG.match(self.source, start)
        if not tag or (self.in_markdown and tag.end() > self.place_of(_BLANK_LINE, start)):
            return match.end()
        name = tag["name"].lower()
        if tag["slash"]:
            self._elements.end_tag(name, start, tag.end())
        elif name in _RAW_ELEMENTS and not tag[0].endswith("/>"):
            return self.add(self._enclosed(start, f"<{name}", rf"</{name}\s*+>", Role.DISPLAY))
        else:
            self._elements.start_tag(name, start, tag.end())
        return tag.end()

    def _template_tag(self, match: re.Match[str]) -> int:
        start, opener = match.start(), match[0]
        closer = self.following(_CLOSERS[opener], match.end())
        limit = min(self.place_of(re.escape(opener), match.end()), self.reach(start))
        if not closer or closer.start() > limit:
            return self.add(self._unclosed(start, opener))
        inside, end = self.source[match.end() : closer.start()], closer.end()
        if opener == "{#" or inside.lstrip("- ").startswith(("#", "!")):
            return self.add(Markup(start, end, Role.COMMENT, inside.strip("-#! ")))
        slash, name = named.groups() if (named := _TAG_NAME.match(inside)) else ("", "")
        if name == "raw" and (shown := _SHOWN_TAG.match(self.source, end)):
            return self.add(Markup(start, shown.end(), Role.WORD))
        is_value = opener in ("{{", "{{{")
        may_hide = not (is_value or slash) and (name in self._paired or name in _ALWAYS_PAIRED)
        if may_hide and (block := self._unread_block(start, end, opener, name)):
            return self.add(block)
        if name in _BRANCHES and (name == "else" or not is_value):
            role = Role.BRANCH
        elif is_value:
            role = Role.STATEMENT if slash or name in _GO_STATEMENTS else Role.WORD
        elif slash or name.startswith("end") or name in _STATEMENTS or name in self._paired:
            role = Role.STATEMENT
        else:
            role = Role.INSERT
        return self.add(Markup(start, end, role, name, quoted_prose(self.source, start, end, self.is_word)))

    def _unread_block(self, start: int, inside: int, opener: str, name: str) -> Markup | None:
        """Code or a comment between two tags. A site's own tag is for code if a prompt follows it."""
        if not (name in _CODE_BLOCKS or name in _ALWAYS_PAIRED or _PROMPT.match(self.source, inside)):
            return None
        closer = rf"\{{%[-+~\s]*+end{name}[-+~\s]*+%\}}|\{{\{{[<%]\s*+/\s*+{name}\s*+[>%]\}}\}}"
        found = self.following(closer, inside)
        again = self.place_of(rf"(?:\{{%|\{{\{{[<%])[-+~\s]*+{name}\b", inside)
        if found and found.start() <= again:
            role = Role.COMMENT if name == "comment" else Role.INSERT
            return Markup(start, found.end(), role, self.source[inside : found.start()])
        if name in _ALWAYS_PAIRED:
            return Markup(start, again, Role.INSERT, unclosed=f"{opener} {name}")
        return None
