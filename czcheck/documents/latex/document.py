"""The prose of LaTeX."""

import re
from collections.abc import Iterator

from czcheck.documents.blocks import Blocks
from czcheck.documents.conventions import Conventions
from czcheck.documents.latex.czech import accented_letters, is_czech_prose
from czcheck.documents.latex.definitions import with_definitions
from czcheck.documents.latex.inputs import inputs
from czcheck.documents.latex.masking import Masking
from czcheck.documents.latex.outline import Outline
from czcheck.documents.latex.reader import Reader
from czcheck.documents.prose import Omission, Prose, ProseBuilder
from czcheck.pipeline.findings import Span
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER

_FEWEST_HIDDEN_LETTERS = 30  # accented ones, which a few lines of Czech have
_FEWEST_PRIVATE_DEFINITIONS = 10  # \_def, in a file that is a package of OpTeX macros and no document


def latex_prose(source: str, blocks: Blocks, conventions: Conventions) -> Prose:
    if source.count("\\_def\\") >= _FEWEST_PRIVATE_DEFINITIONS:
        return Prose("", [], [], omissions=[Omission("mostly-code", Span(0, 1))])
    masking = Masking(source, conventions.declared)
    declared = with_definitions(masking.text, conventions.declared)
    if declared != conventions.declared:
        conventions = conventions._replace(declared=declared)
        masking = Masking(source, declared)
    outline = Outline(masking.text)
    prose = blocks.read(source, outline.bounds, lambda block: _block_prose(block, conventions), declared)
    end = outline.bounds[-1]
    prose.declared = declared
    prose.inputs += inputs(masking.text, end)
    prose.omissions += _omissions(source, masking, outline, prose, conventions)
    # Where a listing has no end, any paragraph after it may still be code.
    prose.doubtful += [Span(unclosed.span.start, end) for unclosed in masking.unclosed[:1]]
    return prose


def _block_prose(source: str, conventions: Conventions) -> Prose:
    masking, builder = Masking(source, conventions.declared), ProseBuilder(source)
    for text, span in masking.comments:
        builder.comment(text, *span)
    builder.omissions += masking.unclosed
    Reader(builder, masking.text, conventions).read_block(Outline(masking.text).preamble)
    return builder.prose()


def _omissions(
    source: str, masking: Masking, outline: Outline, prose: Prose, conventions: Conventions
) -> Iterator[Omission]:
    """Those that only the whole file shows."""
    start, end = outline.preamble.end, outline.bounds[-1]
    if outline.ending and is_czech_prose(masking.text[outline.ending.end :], conventions.is_word):
        yield Omission("unread-prose", outline.ending, source[slice(*outline.ending)])
    opaque = [prose.in_source(Span(*match.span())) for match in re.finditer(PLACEHOLDER, prose.text)]
    code = [source[slice(*span)] for span in masking.code if start <= span.start < end]
    code += (masking.text[slice(*span)] for span in opaque)
    # An unknown macro is both a placeholder and read, so it takes more than a bare majority.
    if accented_letters("".join(code)) > max(2 * accented_letters(prose.text), _FEWEST_HIDDEN_LETTERS):
        yield Omission("mostly-code", Span(start, start + 1))
