"""Drives Writer for test_component.py, under the Python that has `uno`. A line of JSON asks, one answers."""

import json
import runpy
import sys
import time
from unittest.mock import patch

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import Locale
from com.sun.star.style.NumberingType import ARABIC
from com.sun.star.text.TextContentAnchorType import AS_CHARACTER
from com.sun.star.text.TextMarkupType import PROOFREADING

CZECH = Locale("cs", "CZ", "")
ANCHORS = {
    "footnote": "com.sun.star.text.Footnote",
    "field": "com.sun.star.text.TextField.PageCount",
    "picture": "com.sun.star.text.TextGraphicObject",
    "comment": "com.sun.star.text.TextField.Annotation",
}


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(1200):
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.1)
    sys.exit("LibreOffice did not start")


def service(name):
    return context.ServiceManager.createInstanceWithContext(name, context)


def described(error, text):
    start, end = 2 * error.nErrorStart, 2 * (error.nErrorStart + error.nErrorLength)
    return {
        "marked": text.encode("utf-16-le")[start:end].decode("utf-16-le"),
        "rule": error.aRuleIdentifier,
        "message": error.aShortComment,
        "replacements": error.aSuggestions,
    }


def typed(pieces, language="cs-CZ"):
    """Type a document, and ask about its last paragraph as a right click on each character does."""
    document = desktop.loadComponentFromURL("private:factory/swriter", "_blank", 0, ())
    body, locale = document.Text, Locale(*language.split("-"), "")
    cursor = body.createTextCursor()
    cursor.CharLocale = locale
    for piece in pieces:
        if piece in ANCHORS:
            content = document.createInstance(ANCHORS[piece])
            if piece == "picture":
                content.AnchorType = AS_CHARACTER
            elif piece == "field":
                content.NumberingType = ARABIC
            body.insertTextContent(cursor, content, False)
        else:
            body.insertString(cursor, piece, False)
    paragraphs = document.getFlatParagraphIterator(PROOFREADING, False)
    paragraph = paragraphs.getFirstPara()
    while following := paragraphs.getNextPara():
        paragraph = following
    text, errors = paragraph.getText(), {}
    iterator = service("com.sun.star.linguistic2.ProofreadingIterator")
    for at in range(len(text.encode("utf-16-le")) // 2):
        for error in iterator.checkSentenceAtPosition(document, paragraph, text, locale, 0, -1, at).aErrors:
            if error.nErrorStart <= at < error.nErrorStart + error.nErrorLength:
                errors[error.nErrorStart] = described(error, text)
    document.close(True)
    return list(errors.values())


def sentences(text, ends, proofreader=None):
    """The errors of each sentence, when LibreOffice suggests these ends."""
    proofreader, start, found = proofreader or service("org.czcheck.Proofreader"), 0, []
    for end in ends:
        if end > start:
            result = proofreader.doProofreading("1", text, CZECH, start, end, ())
            found.append([described(error, text) for error in result.aErrors])
            start = result.nStartOfNextSentencePosition
    return found


def ignore(rule):
    service("org.czcheck.Proofreader").ignoreRule(rule, CZECH)


def reset():
    service("org.czcheck.Proofreader").resetIgnoreRules()


def interface(language):
    settings = service("com.sun.star.configuration.ConfigurationProvider").createInstanceWithArguments(
        "com.sun.star.configuration.ConfigurationUpdateAccess",
        (PropertyValue(Name="nodepath", Value="/org.openoffice.Setup/L10N"),),
    )
    settings.ooLocale = language
    settings.commitChanges()


def unpacked(component, text, python):
    """What another copy of the component answers, when it takes this for Python's version."""
    proofreader = runpy.run_path(component)["Proofreader"](context)
    with patch("sys.version_info", tuple(python)):
        return sentences(text, [len(text)], proofreader)[0]


context = connect(sys.argv[1])
desktop = service("com.sun.star.frame.Desktop")
try:
    for line in sys.stdin:
        action, *arguments = json.loads(line)
        print(json.dumps(globals()[action](*arguments)), flush=True)
finally:
    desktop.terminate()
