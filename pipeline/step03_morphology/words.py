"""Gives each token its readings and its symbols for the automata, once per word form."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from sys import intern

from czcheck.fst.memo import Memo
from czcheck.fst.morphology import Analysis, Morphology
from czcheck.fst.prepared import PreparedForms
from czcheck.fst.readings import ALL_CELLS, Reading
from czcheck.fst.rules import RuleSet
from czcheck.fst.speller import Speller
from czcheck.fst.token_classes import Kind, Shape
from czcheck.pipeline.step02_sentences.sentences import Sentence
from czcheck.pipeline.step02_sentences.tokens import PLACEHOLDER, is_roman

_CACHE_SIZE = 9000
_RECENT = 1500  # for what the cache of words mostly makes needless
_UNLIKELY = 7  # a reading this much heavier than the best one, a thousand times rarer, is set aside
_TELLING = 3  # a known form this much rarer than its accented twin is a sign of typing without diacritics
_RAREST_TWIN = 16
_FEWEST_STRIPPED, _STRIPPED_SHARE = 2, 0.66
_WORD = re.compile(r"[^\W\d_]+(?:[-‐‑'’.][^\W\d_]+)*\.?")
_HYPHEN = re.compile("[-‐‑]")
_NUMBER = re.compile(r"\d[\d.,:/\s]*")
_NUMBERED_WORD = re.compile(r"\d+-?([^\W\d_]{4,})")
_FUNCTION_WORDS = frozenset({"ADP", "PRON", "DET", "CCONJ", "SCONJ", "PART", "AUX", "NUM"})
_FREQUENT = frozenset("0123456789")  # rarities
LONGEST_SYMBOL = 24
SPELT_SYMBOLS = 5  # how many of a row's symbols `row_of` puts before the others

Row = tuple[str, ...]


def in_case_of(model: str, text: str) -> str:
    """The text with the model's capitals."""
    if len(model) > 1 and model.isupper():
        return text.upper()
    return text[:1].upper() + text[1:] if model[:1].isupper() else text


def row_of(form: str, lemma: str, rarity: str, others: Row) -> Row:
    """A word's symbols for the models. A rare form stands for its tag in the alphabet `word`."""
    form = form[:LONGEST_SYMBOL]
    frequent = form if rarity in _FREQUENT else others[2]
    return (form, frequent, lemma[:LONGEST_SYMBOL], intern(form[-2:]), intern(rarity), *others)


class Word:
    """A form with the readings that it has in some context. Equal words are one object."""

    __slots__ = ("_readings", "form", "kind", "known", "row", "shape", "twins", "vocabulary")

    def __init__(
        self, form: str, readings: tuple[Reading, ...] | str, shape: int, kind: Kind, vocabulary: "Vocabulary"
    ) -> None:
        """The readings and twins of a prepared form are packed, as most are never asked for."""
        self.form = form
        self._readings = readings
        self.shape = shape
        self.kind = kind
        self.vocabulary = vocabulary
        self.known = not shape & _UNKNOWN
        self.row: Row = ()  # its symbols for the models, once they have asked
        self.twins = None if form.isalpha() else ""  # None if they have to be searched for

    @property
    def readings(self) -> tuple[Reading, ...]:
        if isinstance(self._readings, str):
            assert self.vocabulary.prepared
            self._readings = self.vocabulary.prepared.readings(*self._readings.split("\t"))
        return self._readings

    def passing(self, test: int) -> list[Reading]:
        """The readings that pass a test, narrowed to the test's cells."""
        classes = self.vocabulary.classes
        cells = classes.cells_of_test[test]
        return [
            reading._replace(cells=reading.cells & cells) if reading.cells & ~cells else reading
            for reading in self.readings
            if classes.passed(reading) >> test & 1
        ]

    def cells(self, test: int) -> int:
        return self.vocabulary.classes.cells_passing(self.readings, test)


_UNKNOWN, _GLUED, _WIDE, _TIED = map(int, (Shape.Unknown, Shape.Glued, Shape.Wide, Shape.Tied))
_UNACCENTED, _CARELESS, _STRIPPED = map(int, (Shape.Unaccented, Shape.Careless, Shape.Stripped))
_ANGLICISM = int(Shape.Anglicism)
_TOKEN, _WORD_SHAPE, _NUMBER_SHAPE = map(int, (Shape.Token, Shape.Word, Shape.Number))
_CAPITAL, _UPPER, _ASCII = map(int, (Shape.Capital, Shape.Upper, Shape.Ascii))
_PLAIN_WORD = _WORD_SHAPE | _ASCII
_SPACING, _TYPING = _GLUED | _WIDE | _TIED, _UNACCENTED | _CARELESS | _STRIPPED
_SURROUNDINGS = _SPACING | _TYPING
MISSPELT = _UNKNOWN | _UNACCENTED | _CARELESS  # the shapes that call for the rules of the word stage


class Vocabulary:
    def __init__(
        self, morphology: Morphology, speller: Speller, rules: RuleSet, prepared: PreparedForms | None
    ) -> None:
        self.prepared = prepared
        self._morphology = morphology
        self._speller = speller
        self.classes = rules.classes
        self.analyse = lru_cache(_RECENT)(self._analyse)
        self.word = lru_cache(_CACHE_SIZE)(self._word)
        self.narrowed = Memo(self._narrowed, 5000)
        self.abbreviation_kind = lru_cache(_RECENT)(self._abbreviation_kind)
        self.lacks_diacritics = lru_cache(_RECENT)(self._seems_to_lack_diacritics)
        self.comma = self.word(",", _GLUED)
        self._starts = [
            self._classified("", (), int(shape)) for shape in (Shape.Start, Shape.Start | Shape.Open)
        ]
        self._ends = {
            True: self._classified("", (), int(Shape.End)),
            False: self._classified("", (), int(Shape.End | Shape.Open)),
        }

    def words(self, sentence: Sentence, text: str) -> list[Word]:
        """The sentence's words between its two edges, so that token i is word i + 1."""
        words, word = [self._starts[sentence.resumed]], self.word
        first, _, end = sentence.tokens[0]
        words.append(word(first, 0))
        for form, start, next_end in sentence.tokens[1:]:
            if start == end:
                words.append(word(form, _GLUED))
            elif (gap := text[end:start]) == " ":
                words.append(word(form, 0))
            else:
                words.append(word(form, _TIED if gap[-1] != " " else 0 if gap.strip(" ") else _WIDE))
            end = next_end
        if typing := self._typing(words):
            words[1:] = [word(other.form, other.shape & _SURROUNDINGS | typing) for other in words[1:]]
        words.append(self._ends[sentence.whole])
        return words

    def is_known(self, form: str) -> bool:
        return self.analyse(form).known

    def is_standard(self, form: str) -> bool:
        return any(reading.standard for reading in self._morphology.listed(form))

    def accented(self, words: list[Word]) -> list[Word]:
        """The words of a sentence whose diacritics have been restored."""
        return [
            self.word(word.form, word.shape & _SPACING) if word.shape & _TYPING else word for word in words
        ]

    def respelt(self, word: Word, form: str) -> Word:
        """Another form in the word's place."""
        return self.word(form, word.shape & _SURROUNDINGS)

    def _abbreviation_kind(self, form: str) -> str | None:
        """Whether the form with a full stop is an abbreviation, and whether it is a word without one."""
        if not any(self._morphology.listed(f"{text}.") for text in {form, form.lower(), form.capitalize()}):
            return None
        alone = (
            reading for spelling in {form, form.lower()} for reading in self._morphology.listed(spelling)
        )
        is_word = any(reading.tags.isdisjoint(("Abbr", "Unanalysed")) for reading in alone)
        return "homonym" if is_word and len(form) > 1 else "abbreviation"

    def is_leading(self, form: str) -> bool:
        return any("Leading" in reading.tags for reading in self.analyse(form).readings)

    def is_opener(self, form: str) -> bool:
        known, readings = self.analyse(form)
        return (
            known
            and not form.endswith(".")
            and "PROPN" not in readings[0].tags
            and (
                not readings[0].tags.isdisjoint(_FUNCTION_WORDS)
                or all("PROPN" not in r.tags for r in readings)
            )
        )

    def _typing(self, words: list[Word]) -> int:
        """Whether the writer has left out all diacritics, or some."""
        plain = _WORD_SHAPE not in [word.shape & _PLAIN_WORD for word in words]
        for word in words if plain else [word for word in words if word.shape & _UNKNOWN]:
            if (word.form.islower() or word is words[1]) and self.lacks_diacritics(word.form):
                return _UNACCENTED | _STRIPPED * self._is_stripped(words) if plain else _CARELESS
        return 0

    def _is_stripped(self, words: list[Word]) -> bool:
        """Code, English and Slovak have words that diacritics would mend, but also many others."""
        unknown = [word for word in words if not word.known and word.form.islower()]
        mendable = {
            word.form for word in unknown if not word.shape & _ANGLICISM and self.lacks_diacritics(word.form)
        }
        return len(mendable) >= max(_FEWEST_STRIPPED, len(unknown) * _STRIPPED_SHARE)

    def _seems_to_lack_diacritics(self, form: str) -> bool:
        if len(form) < 2 or not form.isalpha() or not (twins := self._speller.accented(form.lower())):
            return False
        doubtful = self.analyse(form).known or not form.islower()
        limit = self._speller.rarity(form) - _TELLING if doubtful else _RAREST_TWIN
        return twins[0].weight <= limit and twins[0].text.islower()

    def _word(self, form: str, context: int) -> Word:
        if context:
            plain = self.word(form, 0)
            word = self._classified(form, plain.readings, plain.shape | context)
            word.twins = plain.twins
            return word
        if self.prepared and (fields := self.prepared.fields(form)):
            key, rarity, lemma, packed, twins = fields
            shape, kind, symbols = self.prepared.sorts[key]
            word = Word(form, f"{lemma or form}\t{packed}", shape, kind, self)
            word.row = row_of(form if form.islower() else form.lower(), lemma or form, rarity, symbols)
            word.twins = twins
            return word
        known, readings = self.analyse(form)
        shape = _TOKEN | (0 if known else _UNKNOWN)
        if not known and self._morphology.english_weight(form):
            shape |= _ANGLICISM
        if form.isalpha() or _WORD.fullmatch(form):
            shape |= _WORD_SHAPE
        elif _NUMBER.fullmatch(form):
            shape |= _NUMBER_SHAPE
        if not form.islower():
            shape |= _CAPITAL * form[0].isupper() | _UPPER * (form[1:] != form[1:].lower())
        return self._classified(form, _in_use(readings), shape | _ASCII * form.isascii())

    def _classified(self, form: str, readings: tuple[Reading, ...], shape: int) -> Word:
        return Word(
            form, readings, shape, self.classes.kind(form, readings, shape, not shape & _UNKNOWN), self
        )

    def _narrowed(self, step: tuple[Word, str, int, int]) -> Word:
        """The word after a disambiguation rule's action on the readings that pass a test."""
        word, action, test, shared = step
        kept = []
        for reading in word.readings:
            passes = self.classes.passed(reading) >> test & 1
            picked = reading.cells & self.classes.cells_of_test[test] if passes else 0
            if action == "delete":
                cells = reading.cells & ~picked
            else:
                cells = reading.cells if action == "unify?" and not passes else picked & shared
            if cells:
                kept.append(reading if cells == reading.cells else reading._replace(cells=cells))
        readings = tuple(kept)
        return (
            self._classified(word.form, readings, word.shape) if kept and readings != word.readings else word
        )

    def _analyse(self, form: str) -> Analysis:
        if form.isalpha():
            analysis = self._morphology.analyse(form)
            if form.isupper() and is_roman(form):
                numeral = _plain(form, "NUM", "Card", "Roman").readings
                return Analysis(True, (*analysis.readings, *numeral) if analysis.known else numeral)
            return analysis
        if _NUMBER.fullmatch(form):
            return (
                _plain(form, "ADJ", "Ord", "Digit")
                if form.endswith(".")
                else _plain(form, "NUM", "Card", "Digit")
            )
        if _WORD.fullmatch(form):
            return self._punctuated_word(form)
        if numbered := _NUMBERED_WORD.fullmatch(form):
            known, readings = self._morphology.analyse(numbered[1])
            if known:
                return Analysis(True, _prefixed(form[: numbered.start(1)], readings))
        if form == PLACEHOLDER or (any(map(str.isalnum, form)) and form[0] not in ":;"):
            return _plain(form, "X")
        is_mark = unicodedata.category(form[0]).startswith("P") and form[0] not in "%§&#@*‰"
        return _plain(form, "PUNCT" if is_mark and not form.endswith((")", "(", "D", "P"), 1) else "SYM")

    def _punctuated_word(self, form: str) -> Analysis:
        if form.endswith(".") and is_roman(form[:-1]):
            ordinal = _plain(form, "ADJ", "Ord", "Roman").readings
            return Analysis(
                True, ordinal + (_plain(form, "PROPN", "Abbr").readings if len(form) == 2 else ())
            )
        if form.endswith(".") and form[0].isupper() and (len(form) == 2 or form == "Ch."):
            return _plain(form, "PROPN", "Abbr")
        analysis = self._morphology.analyse(form)
        if analysis.known or "." in form:
            return analysis if analysis.known else _plain(form, "X", "Abbr")
        *firsts, last = _HYPHEN.split(form)
        if not firsts:
            return analysis
        if last.lower() == "li":
            known, readings = self._morphology.analyse(form[:-3])
            return Analysis(known, tuple(r._replace(tags=r.tags | {"Li"}) for r in readings))
        known, readings = self._morphology.analyse(last)
        known = known and all(part.endswith("o") or self._morphology.analyse(part).known for part in firsts)
        return Analysis(known, _prefixed(form[: -len(last)], readings))


def _plain(form: str, *tags: str) -> Analysis:
    return Analysis(True, (Reading(form, frozenset(tags), ALL_CELLS),))


def _prefixed(prefix: str, readings: Iterable[Reading]) -> tuple[Reading, ...]:
    return tuple(reading._replace(lemma=prefix + reading.lemma) for reading in readings)


def _in_use(readings: tuple[Reading, ...]) -> tuple[Reading, ...]:
    """The readings that the rules see: the standard ones if there are any, less the very unlikely."""
    if len(readings) == 1:
        return readings
    limit = readings[0].weight + _UNLIKELY
    likely = [reading for reading in readings if reading.weight < limit]
    return tuple([reading for reading in likely if reading.standard] or likely)
