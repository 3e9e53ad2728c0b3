"""The UNO component, which LibreOffice runs from the root of the extension.

It must run on Python 3.8, to tell the user that the checker does not. So it imports czcheck only when asked.
"""

# mypy: disable-error-code="import-not-found, misc"
from __future__ import annotations

import re
import sys
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING, Any

import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.awt.MessageBoxButtons import BUTTONS_OK
from com.sun.star.awt.MessageBoxType import ERRORBOX
from com.sun.star.beans import PropertyValue
from com.sun.star.lang import Locale, XServiceDisplayName, XServiceInfo
from com.sun.star.linguistic2 import ProofreadingResult, SingleProofreadingError, XProofreader
from com.sun.star.text.TextMarkupType import PROOFREADING

if TYPE_CHECKING:
    from czcheck.libreoffice.paragraphs import ParagraphChecker

_IMPLEMENTATION = "org.czcheck.Proofreader"
_SERVICES = ("com.sun.star.linguistic2.Proofreader",)
_OLDEST_PYTHON = (3, 11)
_FAILURE_RULE = "czcheck-failure"
_OLD_PYTHON = {
    "cs": "czcheck potřebuje Python 3.11, ale tento LibreOffice má Python {}.{}. "
    "Nainstalujte LibreOffice 25.8 nebo novější z libreoffice.org.",
    "en": "czcheck needs Python 3.11, but this LibreOffice has Python {}.{}. "
    "Install LibreOffice 25.8 or newer from libreoffice.org.",
}
_NOT_LOADED = {
    "cs": "czcheck se nepodařilo spustit. Nainstalujte rozšíření znovu. Příčina: {}",
    "en": "czcheck could not start. Install the extension again. The cause: {}",
}
_NOT_CHECKED = {
    "cs": "czcheck nedokázal tento odstavec zkontrolovat. Příčina: {!r}",
    "en": "czcheck could not check this paragraph. The cause: {!r}",
}


class _Unusable(Exception):
    """The checker cannot be loaded; the message is for the user."""


class _Session:
    """What the instances share: LibreOffice makes one for the text, and others for its dialogs."""

    def __init__(self) -> None:
        self.ignored: set[str] = set()
        self._lock = Lock()
        self._checker: ParagraphChecker | None = None
        self._trouble = ""

    def checker(self, context: Any, language: str) -> ParagraphChecker:
        with self._lock:
            if not (self._checker or self._trouble):
                try:
                    self._checker = _load(language)
                except _Unusable as error:
                    self._trouble = str(error)
                    # Checking has a thread of its own, and only the main one may open a window.
                    main_thread = _service(context, "com.sun.star.awt.AsyncCallback")
                    main_thread.addCallback(_ErrorBox(context), self._trouble)
        if not self._checker:
            raise _Unusable(self._trouble)
        return self._checker


class _ErrorBox(unohelper.Base, XCallback):
    def __init__(self, context: Any) -> None:
        self._context = context

    def notify(self, message: str) -> None:
        frame = _service(self._context, "com.sun.star.frame.Desktop").getCurrentFrame()
        if frame:
            window = frame.getContainerWindow()
            window.getToolkit().createMessageBox(window, ERRORBOX, BUTTONS_OK, "czcheck", message).execute()


class Proofreader(unohelper.Base, XProofreader, XServiceInfo, XServiceDisplayName):
    def __init__(self, context: Any, *_: Any) -> None:
        self._context = context
        self._language = _message_language(context)

    def doProofreading(
        self, document: str, text: str, locale: Any, start: int, suggested_end: int, properties: Any
    ) -> Any:
        """Gets a paragraph, and answers for one sentence of it. Positions count UTF-16 units."""
        errors = self._errors(text, properties) if self.hasLocale(locale) else []
        units = _units(text)
        following = _past_spaces(units, suggested_end)
        own = []
        for error in errors:
            if start <= error.nErrorStart < following and error.aRuleIdentifier not in _session.ignored:
                own.append(error)
                # LibreOffice ends a sentence at many abbreviations, even in the middle of a mistake.
                following = _past_spaces(units, max(following, error.nErrorStart + error.nErrorLength))
        result = ProofreadingResult()
        result.aDocumentIdentifier, result.aText, result.aLocale = document, text, locale
        result.nStartOfSentencePosition = start
        result.nBehindEndOfSentencePosition = result.nStartOfNextSentencePosition = following
        result.aErrors, result.xProofreader = tuple(own), self
        return result

    def _errors(self, text: str, properties: Any) -> list[Any]:
        fields = next((tuple(one.Value) for one in properties if one.Name == "FieldPositions"), ())
        try:
            underlines = _session.checker(self._context, self._language).underlines(text, fields)
        except _Unusable as error:
            return _failure(text, str(error))
        except Exception as error:  # LibreOffice would hide it, and the paragraph would seem correct
            return _failure(text, _NOT_CHECKED[self._language].format(error))
        return [_error(*underline) for underline in underlines]

    def ignoreRule(self, rule: str, _locale: Any) -> None:
        _session.ignored.add(rule)

    def resetIgnoreRules(self) -> None:
        _session.ignored.clear()

    def isSpellChecker(self) -> bool:
        return False

    def getLocales(self) -> tuple[Any, ...]:
        return (Locale("cs", "CZ", ""),)

    def hasLocale(self, locale: Any) -> bool:
        return bool(locale.Language == "cs")

    def getServiceDisplayName(self, _locale: Any) -> str:
        return "czcheck"

    def getImplementationName(self) -> str:
        return _IMPLEMENTATION

    def getSupportedServiceNames(self) -> tuple[str, ...]:
        return _SERVICES

    def supportsService(self, name: str) -> bool:
        return name in _SERVICES


def _load(language: str) -> ParagraphChecker:
    if sys.version_info[:2] < _OLDEST_PYTHON:
        raise _Unusable(_OLD_PYTHON[language].format(*sys.version_info))
    root = Path(__file__).parent
    # First, since the system's Python may have a czcheck that does not fit these tables.
    sys.path.insert(0, str(root / "python"))
    try:
        from czcheck.libreoffice.paragraphs import ParagraphChecker

        return ParagraphChecker(root / "tables", language)
    except Exception as error:
        raise _Unusable(_NOT_LOADED[language].format(error)) from None


def _service(context: Any, name: str) -> Any:
    return context.ServiceManager.createInstanceWithContext(name, context)


def _message_language(context: Any) -> str:
    provider = _service(context, "com.sun.star.configuration.ConfigurationProvider")
    settings = provider.createInstanceWithArguments(
        "com.sun.star.configuration.ConfigurationAccess",
        (PropertyValue(Name="nodepath", Value="/org.openoffice.Setup/L10N"),),
    )
    return "cs" if (settings.ooLocale or "").partition("-")[0] in ("cs", "sk") else "en"


def _units(text: str) -> str:
    """The text with a character for each UTF-16 unit."""
    return re.sub("[\U00010000-\U0010ffff]", "??", text)


def _past_spaces(units: str, position: int) -> int:
    rest = units[position:]
    return len(units) - len(rest.lstrip())


def _failure(text: str, message: str) -> list[Any]:
    word = re.search(r"\w+", _units(text))
    return [_error(word.start(), word.end(), _FAILURE_RULE, message, ())] if word else []


def _error(start: int, end: int, rule: str, message: str, replacements: tuple[str, ...]) -> Any:
    error = SingleProofreadingError()
    error.nErrorStart, error.nErrorLength, error.nErrorType = start, end - start, PROOFREADING
    error.aRuleIdentifier, error.aSuggestions = rule, replacements
    error.aShortComment = error.aFullComment = message
    return error


_session = _Session()
g_ImplementationHelper = unohelper.ImplementationHelper()  # the name that LibreOffice looks for
g_ImplementationHelper.addImplementation(Proofreader, _IMPLEMENTATION, _SERVICES)
