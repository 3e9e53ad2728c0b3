"""Comments that switch checking off: `czcheck: off`, `on` and `ignore`, each with optional rules."""

import re
from bisect import bisect_right
from collections.abc import Iterable

from czcheck.documents.prose import Comment, LeadingComment
from czcheck.fst.errors import CzcheckError, nearest
from czcheck.fst.rules import CATEGORIES, RuleSet
from czcheck.pipeline.findings import Finding, Lines

_DIRECTIVE = re.compile(r"[\s%]*czcheck:\s*(\S*)(.*)", re.DOTALL)
_ACTIONS = ("off", "on", "ignore")
_EVERYTHING = "*"


class Switches:
    def __init__(self, name: str, source: str, comments: Iterable[Comment], rules: RuleSet) -> None:
        self._lines = Lines(source)
        self._rules = rules
        self._ignored: dict[int, set[str]] = {}
        self._starts = [0]
        self._states: list[dict[str, bool]] = [{}]
        for comment in sorted(comments, key=lambda comment: comment.span):
            (text, span), is_leading = comment, isinstance(comment, LeadingComment)
            if not (directive := _DIRECTIVE.match(text)):
                continue
            action, names = directive[1], directive[2].replace(",", " ").split()
            line, column = self._lines.place(span.start)
            try:
                if action not in _ACTIONS:
                    raise CzcheckError(f"'{action}' is not off, on or ignore{nearest(action, _ACTIONS)}")
                for rule_id in set(names).difference(CATEGORIES):
                    rules.find(rule_id)
            except CzcheckError as error:
                raise CzcheckError(f"{name}:{line}: {error}") from None
            if action == "ignore":
                if not is_leading and not source[span.start - column + 1 : span.start].strip():
                    following = re.compile(r"\S").search(source, span.end)
                    line = self._lines.place(following.start())[0] if following else line
                last = self._lines.place(span.end)[0] if is_leading else line
                for number in range(line, last + 1):
                    self._ignored.setdefault(number, set()).update(names or [_EVERYTHING])
            else:
                kept = self._states[-1] if names else {}
                self._starts.append(span.start if is_leading else span.end)
                self._states.append(kept | dict.fromkeys(names or [_EVERYTHING], action == "on"))

    def allow(self, finding: Finding) -> bool:
        names = *self._rules.find(finding.rule).names, _EVERYTHING
        state = self._states[bisect_right(self._starts, finding.start) - 1]
        is_on = next((state[name] for name in names if name in state), True)
        if not (is_on and self._ignored):
            return is_on
        return self._ignored.get(self._lines.place(finding.start)[0], set()).isdisjoint(names)
