"""Prints as JSON what LibreOffice makes of documents: their comments, the authors of their changes, and
their text once all changes are accepted and once all are rejected. It needs a Python that has UNO."""

import json
import subprocess
import sys
import time
from pathlib import Path
from uuid import uuid4

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def connect(office, pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    while office.poll() is None:
        try:
            return resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.2)
    sys.exit("LibreOffice did not start")


def marked(text):
    """Its paragraphs, with * after each bold character and ^ after each linked one."""
    for block in text:
        if block.supportsService("com.sun.star.text.TextTable"):
            for name in block.CellNames:
                yield from marked(block.getCellByName(name))
        else:
            yield "".join(
                character + "*" * (part.CharWeight > 100) + "^" * bool(part.HyperLinkURL)
                for part in block
                if part.TextPortionType == "Text"
                for character in part.String
            )


def paragraphs(document):
    page = document.StyleFamilies.getByName("PageStyles").getByName("Standard")
    frames = map(document.TextFrames.getByName, document.TextFrames.ElementNames)
    texts = [document.Text, *document.Footnotes, *frames, *[page.HeaderText] * page.HeaderIsOn]
    return [line for text in texts for line in marked(text.createEnumeration())]


def review(desktop, dispatcher, path):
    result = {}
    for command in ("Accept", "Reject"):
        document = desktop.loadComponentFromURL(
            path.as_uri(), "_blank", 0, (PropertyValue("Hidden", 0, True, 0),)
        )
        comments = [field for field in document.TextFields if hasattr(field, "Initials")]
        result["comments"] = [(comment.Author, comment.Content) for comment in comments]
        result["authors"] = sorted({change.RedlineAuthor for change in document.Redlines})
        frame = document.CurrentController.Frame
        dispatcher.executeDispatch(frame, f".uno:{command}AllTrackedChanges", "", 0, ())
        result[command] = paragraphs(document)
        document.close(True)
    return result


def main(profile, *paths):
    pipe = f"pipe,name={uuid4().hex};urp;"
    options = ["--headless", "--norestore", f"-env:UserInstallation={profile.as_uri()}", f"--accept={pipe}"]
    with subprocess.Popen(["soffice", *options], stdout=sys.stderr) as office:
        context = connect(office, pipe)
        desktop, dispatcher = (
            context.ServiceManager.createInstanceWithContext(f"com.sun.star.frame.{name}", context)
            for name in ("Desktop", "DispatchHelper")
        )
        try:
            print(json.dumps({path.name: review(desktop, dispatcher, path) for path in paths}))
        finally:
            desktop.terminate()


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
