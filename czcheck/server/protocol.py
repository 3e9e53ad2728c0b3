"""The requests and answers of LanguageTool's HTTP API."""

import json
from collections.abc import Mapping
from importlib.metadata import version
from itertools import accumulate
from typing import Any

from czcheck.documents.document import Part
from czcheck.documents.prose import ProseBuilder
from czcheck.fst.errors import CzcheckError
from czcheck.fst.rules import LANGUAGES, Check
from czcheck.pipeline.engine import FOREIGN_PASSAGE
from czcheck.pipeline.findings import Finding, utf16_offsets
from czcheck.running.jobs import Job
from czcheck.server.detection import Detection
from czcheck.server.turns import Found

LANGUAGE = {"name": "Czech", "code": "cs", "longCode": "cs-CZ"}
_UNSUPPORTED = {"name": "NoopLanguage", "code": "zz"}  # what the add-on knows as "not supported"
_SOFTWARE = {
    "name": "czcheck",
    "version": version("czcheck"),
    "buildDate": "",
    "apiVersion": 1,
    "premium": False,
    "status": "",
}
_ACCEPTED_LANGUAGES = ("cs", "cs-cz", "auto")
_MODES = ("all", "textlevelonly", "allbuttextlevelonly")
_SPELLER_RULE = "CZCHECK_CS_SPELLER_RULE"  # clients offer "add to dictionary" for an id with this ending
_CONTEXT = 40
# For each of our categories, LanguageTool's id and issue type, and a name in each language.
_CATEGORIES = {
    "spelling": ("TYPOS", "misspelling", "Pravopis", "Spelling"),
    "unknown-word": ("TYPOS", "misspelling", "Neznámé slovo", "Unknown word"),
    "agreement": ("GRAMMAR", "grammar", "Shoda", "Agreement"),
    "government": ("GRAMMAR", "grammar", "Vazba", "Government"),
    "comma": ("PUNCTUATION", "typographical", "Čárka", "Comma"),
    "preposition": ("GRAMMAR", "grammar", "Předložka", "Preposition"),
    "word-form": ("GRAMMAR", "grammar", "Tvar slova", "Word form"),
    "capitals": ("CASING", "typographical", "Velká písmena", "Capitals"),
    "typography": ("TYPOGRAPHY", "typographical", "Typografie", "Typography"),
}
_NOTICE = ("MISC", "uncategorized", "Upozornění", "Notice")


def part_from(form: Mapping[str, str]) -> Part:
    """The text to check. With `data`, its source holds the markup too."""
    if form.get("language", "").lower().replace("_", "-") not in _ACCEPTED_LANGUAGES:
        raise CzcheckError("'language' must be cs, cs-CZ or auto")
    if form.get("mode", "all").lower() not in _MODES:
        raise CzcheckError("'mode' must be all, textLevelOnly or allButTextLevelOnly")
    if ("text" in form) == ("data" in form):
        raise CzcheckError("give either 'text' or 'data'")
    if "text" in form:
        return Part(form["text"])
    try:
        data = json.loads(form["data"])
    except (ValueError, RecursionError):
        raise CzcheckError("'data' is not JSON") from None
    match data:
        case {"text": str(text)} if "annotation" not in data:
            return Part(text)
        case {"annotation": list(items)} if "text" not in data:
            return _annotated(items)
    raise CzcheckError("'data' must hold either a 'text' string or an 'annotation' list")


def _annotated(items: list[Any]) -> Part:
    pieces: list[tuple[str, str | None]] = []
    for item in items:
        match item:
            case {"text": str(text)} if "markup" not in item:
                pieces.append((text, None))
            case {"markup": str(markup)} if "text" not in item and isinstance(
                item.get("interpretAs") or "", str
            ):
                pieces.append((markup, item.get("interpretAs") or ""))
            case _:
                raise CzcheckError("each annotation must hold either a 'text' or a 'markup' string")
    builder = ProseBuilder("".join(text for text, _ in pieces), significant=True)
    for (text, meaning), end in zip(pieces, accumulate(len(text) for text, _ in pieces), strict=True):
        if meaning is None:
            builder.copy(end - len(text), end)
        elif any(map(str.isalnum, meaning)) and len(meaning) > 1:  # a stand-in word, which is not the user's
            builder.placeholder(end - len(text), end)
        else:
            builder.put(meaning, end - len(text), end)
    return Part(builder.source, builder.prose())


def job_for(job: Job, form: Mapping[str, str]) -> Job:
    """Ids that are not ours are ignored: clients send those of LanguageTool's own rules."""
    checks = job.engine.resources.rules.all_checks()

    def named(key: str) -> list[str]:
        ids = {name.strip().lower() for name in form.get(key, "").split(",")}
        if key.endswith("Rules"):
            return [check.id for check in checks if {check.id, _rule_id(check).lower()} & ids]
        return [name for name, (theirs, *_) in _CATEGORIES.items() if {name, theirs.lower()} & ids]

    enabled = named("enabledRules") + [
        name for name in named("enabledCategories") if name in job.options.disable
    ]
    disabled = named("disabledRules") + named("disabledCategories")
    if _NOTICE[0] in form.get("disabledCategories", "").upper().replace(" ", "").split(","):
        disabled += _notices(job)
    if FOREIGN_PASSAGE not in (*enabled, *job.options.enable):  # clients would underline it as a mistake
        disabled.append(FOREIGN_PASSAGE)
    if form.get("enabledOnly", "").lower() in ("true", "yes"):
        if not (form.get("enabledRules") or form.get("enabledCategories")):
            raise CzcheckError("'enabledOnly' needs 'enabledRules' or 'enabledCategories'")
        wanted = {*enabled, *named("enabledCategories")}
        disabled += [check.id for check in checks if wanted.isdisjoint(check.names)]
    return job.switched(enabled, disabled)


def wants_findings(form: Mapping[str, str]) -> bool:
    """No rule of ours looks beyond a paragraph, so all belong to the other half of a split request."""
    return form.get("mode", "").lower() != "textlevelonly"


def category_of(job: Job, finding: Finding) -> tuple[str, str, str]:
    """LanguageTool's id and issue type, and a name in the job's language."""
    category, issue_type, *names = _NOTICE if finding.rule in _notices(job) else _CATEGORIES[finding.category]
    return category, issue_type, names[LANGUAGES.index(job.options.language)]


def visible(source: str, finding: Finding) -> tuple[int, int, tuple[str, ...]]:
    """Its start, end and replacements. Nothing cannot be underlined, so an insertion takes a character."""
    start, end, fixes = finding.start, finding.end, finding.replacements
    if start == end and start:
        return start - 1, end, tuple(source[start - 1] + fix for fix in fixes)
    return start, end, fixes


def matches(job: Job, part: Part, in_prose: list[Found]) -> list[dict[str, Any]]:
    source, rules, units = part.source, job.engine.resources.rules, utf16_offsets(part.source)
    found = []
    for finding, sentence in in_prose:
        if part.prose:
            finding = part.prose.locate(finding, source)
        start, end, fixes = visible(source, finding)
        left = max(start - _CONTEXT, 0)
        (category, issue_type, name), check = category_of(job, finding), rules.find(finding.rule)
        found.append(
            {
                "message": finding.message,
                "shortMessage": name,
                "replacements": [{"value": fix} for fix in fixes],
                "offset": units(start),
                "length": units(end) - units(start),
                "context": {
                    "text": source[left : end + _CONTEXT].replace("\r", " ").replace("\n", " "),
                    "offset": units(start) - units(left),
                    "length": units(end) - units(start),
                },
                "sentence": part.text[slice(*sentence)],
                "type": {
                    "typeName": "UnknownWord"
                    if category == "TYPOS"
                    else "Hint"
                    if finding.severity == "hint"
                    else "Other"
                },
                "rule": {
                    "id": _rule_id(check),
                    "subId": check.id,
                    "description": check.about,
                    "issueType": issue_type,
                    "category": {"id": category, "name": name},
                },
                "ignoreForIncompleteSentence": finding.rule == "missing-end-mark",
                "contextForSureMatch": 0,
            }
        )
    return found


def answer(form: Mapping[str, str], found: list[dict[str, Any]], detection: Detection) -> dict[str, Any]:
    czech = {"name": LANGUAGE["name"], "code": LANGUAGE["longCode"]}
    detected = _UNSUPPORTED if detection.is_foreign else czech
    language = detected if form["language"].lower() == "auto" else czech
    return {
        "software": _SOFTWARE,
        "warnings": {"incompleteResults": False},
        "language": language | {"detectedLanguage": detected | {"confidence": detection.czech_share}},
        "matches": found,
    }


def _notices(job: Job) -> list[str]:
    """The rules that only say that something was not checked. They are filed under unknown words."""
    return [notice.id for notice in job.engine.resources.rules.notices if notice.category == "unknown-word"]


def _rule_id(check: Check) -> str:
    return _SPELLER_RULE if check.category == "spelling" or check.id == "unknown-word" else check.id
