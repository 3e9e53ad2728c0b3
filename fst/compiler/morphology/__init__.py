"""Compiles the analyser, the generator, the guesser and their helpers."""

from pathlib import Path

from czcheck.fst.compiler.features import Features
from czcheck.fst.compiler.frequencies import word_frequencies
from czcheck.fst.compiler.machine import Compiled, Progress
from czcheck.fst.compiler.morphology.alternations import Alternations
from czcheck.fst.compiler.morphology.guesser import build_guesser
from czcheck.fst.compiler.morphology.hunspell import Hunspell
from czcheck.fst.compiler.morphology.lexemes import Inflector
from czcheck.fst.compiler.morphology.lexicon import Lexicon
from czcheck.fst.compiler.morphology.paradigms import Paradigms
from czcheck.fst.compiler.morphology.transducers import Transducers, read_prefix
from czcheck.fst.compiler.sources import Block, read_blocks
from czcheck.fst.compiler.word_machine import WordMachine
from czcheck.fst.errors import CzcheckError

_KINDS = ("paradigm", "words", "ignore", "prefix", "derive", "compound", "slips")


def compile_morphology(sources: Path, dictionary: Path, progress: Progress) -> Compiled:
    compiled = Compiled()
    folder = sources / "morphology"
    features = Features(sources)
    blocks: dict[str, list[Block]] = {kind: [] for kind in _KINDS}
    for block in read_blocks(folder.glob("*/**/*.txt"), _KINDS):
        blocks[block.kind].append(block)
    paradigms = Paradigms(blocks["paradigm"], features)
    prefixes = [read_prefix(block, features) for block in blocks["prefix"]]
    compiled.meta |= _slips(blocks["slips"])
    progress("alternations")
    alternations = Alternations(folder / "alternations.txt")
    compiled.add("alternations", alternations.machine)

    progress("word lists")
    usage = word_frequencies()
    inflector = Inflector(features, alternations, usage)
    lexicon = Lexicon(features, paradigms, inflector, Hunspell(dictionary), usage)
    _add_word_lists(lexicon, blocks)
    progress("classifying the dictionary")
    if not lexicon.classify_dictionary():
        raise CzcheckError(f"{dictionary}: no entry fits a Czech paradigm")
    progress("derivation")
    for block in blocks["derive"]:
        lexicon.derive(block)
    lexemes = lexicon.lexemes()

    progress("analyser")
    transducers = Transducers(features, prefixes, usage)
    for lexeme in lexemes:
        transducers.add(lexeme)
    transducers.add_unanalysed(lexicon.unanalysed())
    del lexicon, inflector
    transducers.analyser.finish("analyser", compiled)
    progress("generator")
    transducers.generator.finish("generator", compiled)
    progress("guesser")
    build_guesser(lexemes).finish("guesser", compiled)
    _first_parts(blocks["compound"], features).finish("compounds", compiled)
    compiled.meta["tags"] = features.meanings
    return compiled


def _add_word_lists(lexicon: Lexicon, blocks: dict[str, list[Block]]) -> None:
    for block in blocks["ignore"]:
        lexicon.ignore(block)
    for block in blocks["paradigm"]:
        for item in block.all("words"):
            lexicon.add_list(block.argument, [(item.place, word) for word in item.value.split()], item.place)
    for block in blocks["words"]:
        lexicon.add_list(block.argument, block.body(), block.place)


def _slips(blocks: list[Block]) -> dict[str, object]:
    """The slips as pairs of typed and meant letters, and the beginnings of the lemmas that are none."""
    slips = []
    for block in blocks:
        block.allow("edits", "spare")
        for edit in block.words("edits"):
            first, _, second = edit.partition("=")
            if not first or not second:
                raise block.place.error(f"'{edit}' is not an edit; write it as 'a=b'")
            slips += [(first, second), (second, first)]
    return {"slips": slips, "spared": [word for block in blocks for word in block.words("spare")]}


def _first_parts(blocks: list[Block], features: Features) -> WordMachine:
    """First parts of compounds; each emits what may follow it, as `tag:ending of the lemma`."""
    machine = WordMachine()
    for block in blocks:
        block.allow("parts", "endings")
        heads = [features.check(name, block.place) for name in block.argument.split()]
        endings = block.words("endings") or [""]
        link = machine.link(tuple(("", f"{head}:{ending}", 0) for head in heads for ending in endings))
        for part in block.words("parts"):
            machine.add(part, link)
    return machine
