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
from czcheck.pipeline.findings import Finding
from czcheck.running.jobs import Job

LANGUAGE = {"name": "Czech", "code": "cs", "longCode": "cs-CZ"}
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
    if form.get("enabledOnly", "").lower() in ("true", "yes"):
        if not (form.get("enabledRules") or form.get("enabledCategories")):
            raise CzcheckError("'enabledOnly' needs 'enabledRules' or 'enabledCategories'")
        wanted = named("enabledCategories")
        disabled += [check.id for check in checks if check.id not in enabled and check.category not in wanted]
    return job.switched(enabled, disabled)


def wants_findings(form: Mapping[str, str]) -> bool:
    """No rule of ours looks beyond a sentence, so all belong to the other half of a split request."""
    return form.get("mode", "").lower() != "textlevelonly"


def matches(job: Job, part: Part, findings: list[Finding], sentences: list[str]) -> list[dict[str, Any]]:
    source, rules = part.source, job.engine.resources.rules
    units = [0, *accumulate(1 + (character > "\uffff") for character in source)]
    found = []
    for finding, sentence in zip(findings, sentences, strict=True):
        start, end, fixes = finding.start, finding.end, finding.replacements
        if start == end and start:  # clients cannot underline nothing
            start, fixes = start - 1, tuple(source[start - 1] + fix for fix in fixes)
        left = max(start - _CONTEXT, 0)
        category, issue_type, *names = _CATEGORIES[finding.category]
        name, check = names[LANGUAGES.index(job.options.language)], rules.find(finding.rule)
        found.append(
            {
                "message": finding.message,
                "shortMessage": name,
                "replacements": [{"value": fix} for fix in fixes],
                "offset": units[start],
                "length": units[end] - units[start],
                "context": {
                    "text": source[left : end + _CONTEXT].replace("\r", " ").replace("\n", " "),
                    "offset": units[start] - units[left],
                    "length": units[end] - units[start],
                },
                "sentence": sentence,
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


def answer(found: list[dict[str, Any]]) -> dict[str, Any]:
    language = {"name": LANGUAGE["name"], "code": LANGUAGE["longCode"]}
    return {
        "software": _SOFTWARE,
        "warnings": {"incompleteResults": False},
        "language": language | {"detectedLanguage": language | {"confidence": 1.0}},
        "matches": found,
    }


def _rule_id(check: Check) -> str:
    return _SPELLER_RULE if check.category == "spelling" or check.id == "unknown-word" else check.id
