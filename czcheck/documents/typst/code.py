"""Finds the prose inside Typst's code: content blocks, and strings that are Czech."""

import re
from collections.abc import Iterator

from czcheck.documents.recognition import IsWord, is_czech, is_prose, may_be_czech
from czcheck.documents.typst.tree import Node

# Functions whose positional strings are never shown as prose.
_DATA_FUNCTIONS = frozenset(
    """bibliography cbor cite counter csv eval image json label link plugin raw read ref regex rgb state
    symbol toml xml yaml at contains ends-with starts-with replace split match trim""".split()
)
_DATA_NAMES = frozenset("author authors font id key keywords label path style supervisor tags url".split())
_PROSE_NAMES = frozenset("abstract alt caption description subtitle summary title".split())
_FOREIGN_NAME = re.compile(r"(?:.*[-_])?(?:(en|eng|english)|(de|german)|(sk|slovak))", re.IGNORECASE)
_LANGUAGE = re.compile(r'lang\s*:\s*"(?!cs|cz)([a-z]{2,3})"')


def function_name(call: Node) -> str:
    return call.children[0].text.removesuffix(".with").rpartition(".")[2]


def is_foreign(call: Node, is_word: IsWord) -> bool:
    """Whether it is `text` in another language, and rightly so."""
    if call.kind != "FUNC_CALL" or function_name(call) != "text":
        return False
    arguments = call.children[-1]
    marks = (match[1] for named in arguments.each("NAMED") if (match := _LANGUAGE.match(named.text)))
    text = " ".join(node.text for node in arguments.each("CONTENT_BLOCK", "STR"))
    return any(not is_czech(text, language, is_word) for language in marks)


def parts(node: Node, is_word: IsWord, name: str = "") -> Iterator[Node]:
    """The content blocks, strings of prose, inclusions and comments in an expression.
    `name` is that of the argument whose value it is."""
    children = node.children
    match node.kind:
        case "CONTENT_BLOCK" | "MODULE_INCLUDE" | "LINE_COMMENT" | "BLOCK_COMMENT":
            yield node
            return
        case "STR":
            text = node.text[1:-1]
            is_named = name in _PROSE_NAMES and " " in text
            if is_named or (name not in _DATA_NAMES and may_be_czech(text)) or is_prose(text, is_word):
                yield node
        case "MODULE_IMPORT" | "RAW":
            return
        case "NAMED" | "KEYED":
            name, children = children[0].text.strip('"'), children[1:]
            if foreign := _FOREIGN_NAME.fullmatch(name):
                language = ("en", "de", "sk")[(foreign.lastindex or 1) - 1]
                if not is_czech(children[-1].text, language, is_word):
                    return
        case "SHOW_RULE":
            children = [child for child in children if child.kind != "STR" or child is children[-1]]
        case "FUNC_CALL":
            if is_foreign(node, is_word):
                return
            name = ""
            if function_name(node) in _DATA_FUNCTIONS:
                children = [children[0], *(one for one in children[-1].children if one.kind != "STR")]
    for child in children:
        yield from parts(child, is_word, name)
