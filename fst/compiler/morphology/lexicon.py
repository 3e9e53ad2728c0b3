"""Gathers the lexemes: our word lists, the classified dictionary, and what derives from both."""

from collections.abc import Iterable, Mapping
from functools import cache

from czcheck.fst.compiler.features import Features
from czcheck.fst.compiler.morphology.hunspell import Entry, Hunspell
from czcheck.fst.compiler.morphology.lexemes import EndingSet, Inflector, Lexeme, Marks
from czcheck.fst.compiler.morphology.paradigms import PREFIX_FLAGS, Paradigm, Paradigms
from czcheck.fst.compiler.sources import Block, require_known
from czcheck.fst.errors import Place
from czcheck.fst.readings import NONSTANDARD

# Entries with no other suffix flags than these hold loose forms of irregular words.
_FRAGMENT_FLAGS = PREFIX_FLAGS | set("BIOXT")
_NEGATION_FLAG = "N"
_NUMERAL_FLAG = "F"


class _Attested:
    """One entry's forms, together with the loose forms of the whole dictionary."""

    def __init__(self, own: set[str], loose: set[str]) -> None:
        self._own, self._loose = own, loose

    def __contains__(self, form: object) -> bool:
        return form in self._own or form in self._loose


def _prefixed(prefix: str, lexeme: Lexeme) -> Lexeme:
    word = prefix + lexeme.headword
    return lexeme._replace(headword=word, lemma=word, stem=prefix + lexeme.stem)


class Lexicon:
    def __init__(
        self,
        features: Features,
        paradigms: Paradigms,
        inflector: Inflector,
        dictionary: Hunspell,
        usage: Mapping[str, float],
    ) -> None:
        self._features = features
        self._paradigms = paradigms
        self._inflector = inflector
        self._dictionary = dictionary
        self._usage = usage
        self._listed: dict[str, list[Lexeme]] = {}
        self._classified: dict[str, list[Lexeme]] = {}
        self._ignored = set(dictionary.forbidden)
        self._flags_of_forms: dict[str, str] = {}
        self._loose = {
            form
            for entry in dictionary.entries
            if _FRAGMENT_FLAGS.issuperset(entry.flags)
            for form in dictionary.forms(entry)
        }
        self._entries: dict[str, list[Entry]] = {}
        for entry in dictionary.entries:
            self._entries.setdefault(entry.word, []).append(entry)
        self._flagged = cache(lambda flags: [p for p in paradigms.all if p.takes_flags(flags)])
        self._candidates = cache(self._paradigms_ending_in)

    def lexemes(self) -> list[Lexeme]:
        return [
            item for part in (self._listed, self._classified) for items in part.values() for item in items
        ]

    def ignore(self, block: Block) -> None:
        self._ignored.update(word for _, word in block.body())

    def add_list(self, paradigm_and_tags: str, words: Iterable[tuple[Place, str]], place: Place) -> None:
        """Each word is written `headword[:stem[+particle]][>lemma]`."""
        name, *tags = paradigm_and_tags.split() or [""]
        paradigm = self._paradigms.get(name, place)
        marks = Marks(*self._features.parse(tags, place))
        for word_place, word in words:
            word, _, lemma = word.partition(">")
            headword, colon, given_stem = word.partition(":")
            given_stem, _, particle = given_stem.partition("+")
            stem = given_stem if colon else paradigm.stem(headword)
            if stem is None or not headword:
                endings = " or ".join(paradigm.cuts)
                raise word_place.error(f"'{headword}' does not end in {endings}, as '{name}' requires")
            lexeme = self._inflector.inflect(paradigm, headword, stem, self._evidence(headword), marks)
            if particle:
                forms = (form._replace(text=form.text + particle) for form in lexeme.endings.forms)
                lexeme = lexeme._replace(endings=self._inflector.intern(forms))
            for form in lexeme.endings.forms:
                if len(form.tags & self._features.parts_of_speech) != 1:
                    raise place.error(f"'{headword}' needs exactly one part of speech")
            self._listed.setdefault(headword, []).append(lexeme._replace(lemma=lemma or headword))

    def classify_dictionary(self) -> int:
        """Returns how many headwords were given a paradigm."""
        for entry in self._dictionary.entries:
            # The dictionary declines pronouns such as který as adjectives.
            is_pronoun = any("DET" in item.paradigm.tags for item in self._listed.get(entry.word, ()))
            if is_pronoun or entry.word in self._ignored:
                continue
            forms = self._dictionary.forms(entry)
            self._flags_of_forms.update(dict.fromkeys(forms, entry.flags))
            for lexeme in self._classify(entry, _Attested(forms, self._loose)):
                prefixes = [""]
                if _NEGATION_FLAG in entry.flags and "NOUN" in lexeme.paradigm.tags:
                    prefixes += self._dictionary.prefixes.get(_NEGATION_FLAG, [])
                if _NUMERAL_FLAG in entry.flags:
                    prefixes += self._dictionary.prefixes.get(_NUMERAL_FLAG, [])
                for prefix in prefixes:
                    prefixed = _prefixed(prefix, lexeme)
                    self._classified.setdefault(prefixed.headword, []).append(prefixed)
        return len(self._classified)

    def derive(self, block: Block) -> None:
        """Apply one derivation to all lexemes. Its result replaces a dictionary entry of the same kind."""
        block.allow("from", "change", "makes", "lemma", "when", "also", "unless")
        source, target, when = block.one("from"), block.one("makes"), block.one("when")
        tags, cells = self._features.parse(source.value.split(), source.place)
        name, *names = target.value.split() or [""]
        paradigm = self._paradigms.get(name, target.place)
        marks = Marks(*self._features.parse(names, target.place))
        condition = require_known(when.value, ("always", "attested", "unknown"), "condition", when.place)
        keeps_lemma = block.words("lemma") == ["base"]
        also, unless = block.words("also"), block.words("unless")
        changes = [(old.strip("0"), new) for old, _, new in (w.partition(">") for w in block.words("change"))]

        ends = tuple(old for old, new in changes if new)

        @cache
        def base_endings(endings: EndingSet) -> list[str]:
            fitting = (form for form in endings.forms if tags <= form.tags and cells & form.cells)
            return [form.text for form in fitting if form.tags.isdisjoint(NONSTANDARD)]

        derived: dict[str, Lexeme] = {}
        bases = [
            (base, form)
            for base in self.lexemes()
            for ending in base_endings(base.endings)
            if (form := base.stem + ending).endswith(ends)
        ]
        for base, form in bases:
            word = self._changed(form, changes)
            if not word or word in derived or word in self._ignored or self._is_listed(word, paradigm):
                continue
            if (stem := paradigm.stem(word)) is None:
                raise block.place.error(f"the derived word '{word}' does not fit paradigm '{name}'")
            if unless and any(word + ending in self._entries for ending in unless):
                continue
            if condition == "attested":
                spellings = [word, *(stem + ending for ending in also)]
                is_made = word in self._flags_of_forms or self._is_used(spellings, form)
            else:
                is_made = condition == "always" or word not in self._flags_of_forms
            if is_made:
                lexeme = self._inflector.inflect(paradigm, word, stem, self._evidence(word), marks)
                derived[word] = lexeme._replace(lemma=base.lemma if keeps_lemma else word)
        for word, lexeme in list(derived.items()):
            if "NOUN" in paradigm.tags and _NEGATION_FLAG in self._flags_of_forms.get(word, ""):
                for prefix in self._dictionary.prefixes.get(_NEGATION_FLAG, []):
                    derived[prefix + word] = _prefixed(prefix, lexeme)
        for word, lexeme in derived.items():
            others = [
                item for item in self._classified.get(word, []) if item.paradigm.group != paradigm.group
            ]
            self._classified[word] = [*others, lexeme]

    def unanalysed(self) -> set[str]:
        """The dictionary's forms that no lexeme has. They are words all the same."""
        left = self._flags_of_forms.keys() - self._ignored
        for lexeme in self.lexemes():
            left.difference_update(lexeme.forms())
        prefixes = self._dictionary.prefixes
        return left | {
            prefix + form
            for form in left
            for flag in self._flags_of_forms[form]
            for prefix in prefixes.get(flag, ())
        }

    def _changed(self, form: str, changes: list[tuple[str, str]]) -> str | None:
        for old, new in changes:
            if form.endswith(old):
                return self._inflector.alternations.join(form.removesuffix(old), new) if new else None
        return None

    def _evidence(self, headword: str) -> _Attested:
        entries = self._entries.get(headword, ())
        return _Attested({form for entry in entries for form in self._dictionary.forms(entry)}, self._loose)

    def _is_used(self, forms: list[str], base: str) -> bool:
        """Whether people write the word. One far commoner than its base is some other word."""
        frequency = max(self._usage.get(form.lower(), 0) for form in forms)
        return 0 < frequency < 20 * self._usage.get(base.lower(), 0)

    def _is_listed(self, headword: str, paradigm: Paradigm) -> bool:
        listed = self._listed.get(headword)
        return listed is not None and any(item.paradigm.group == paradigm.group for item in listed)

    def _paradigms_ending_in(self, flags: str, letter: str) -> list[Paradigm]:
        return [p for p in self._flagged(flags) if any(shape[-1:] in ("", letter) for shape in p.shapes)]

    def _classify(self, entry: Entry, attested: _Attested) -> list[Lexeme]:
        """The first paradigm that fits, in each part of speech and gender; sharing ones add up."""
        found: list[Lexeme] = []
        join = self._inflector.alternations.join
        for paradigm in self._candidates(entry.flags, entry.word[-1]):
            if not entry.word.endswith(paradigm.shapes) or (stem := paradigm.stem(entry.word)) is None:
                continue
            rivals = [item.paradigm for item in found if item.paradigm.group == paradigm.group]
            if (rivals and not (paradigm.shares and rivals[0].shares)) or self._is_listed(
                entry.word, paradigm
            ):
                continue
            if all(join(stem, ending) in attested for ending in paradigm.needs):
                found.append(self._inflector.inflect(paradigm, entry.word, stem, attested, Marks()))
        return found
