"""Answers an editor over the Language Server Protocol."""

import asyncio
from collections.abc import Iterator
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

from attrs import evolve
from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from czcheck.documents.formats import LANGUAGE_IDS, PACKAGES, format_of
from czcheck.fst.errors import CzcheckError
from czcheck.fst.personal import Entry
from czcheck.lsp.incremental import OpenDocument
from czcheck.pipeline.findings import Finding, Lines
from czcheck.project.dictionary import add_entry, is_about_unknown_word
from czcheck.project.project import Project
from czcheck.project.settings import disable_in_file

_ADD_WORD, _DISABLE_RULE = "czcheck.addWord", "czcheck.disableRule"
_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "hint": types.DiagnosticSeverity.Hint,
}
_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}  # and their bytes
_TITLES = {
    "cs": {
        "fix": "Opravit na „{}“",
        "add": "Přidat „{}“ do slovníku",
        "off": "Vypnout pravidlo {}",
        "other": "Související slovo",
    },
    "en": {
        "fix": "Replace with “{}”",
        "add": "Add “{}” to the dictionary",
        "off": "Ignore the rule {}",
        "other": "The other word",
    },
}


class _Server(LanguageServer):
    def __init__(self, project: Project) -> None:
        # Whole texts: pygls and the protocol disagree on which characters end a line.
        super().__init__(
            "czcheck", version("czcheck"), text_document_sync_kind=types.TextDocumentSyncKind.Full
        )
        self.project = project
        self.documents: dict[str, OpenDocument] = {}
        self.running: dict[str, asyncio.Task[None]] = {}
        self._last_trouble = ""

    def folder_of(self, uri: str) -> Path:
        path = to_fs_path(uri) if uri.startswith("file:") else None
        return Path(path).parent.resolve() if path else Path(self.workspace.root_path or Path.cwd())

    def root_of(self, folder: Path) -> Path | None:
        """The innermost workspace folder that holds a folder."""
        named = [*map(to_fs_path, self.workspace.folders), self.workspace.root_path]
        roots = (Path(name).resolve() for name in named if name)
        return max(filter(folder.is_relative_to, roots), key=lambda root: len(root.parts), default=None)

    def schedule(self, uri: str) -> None:
        """A newer edit cancels the check of an older one, whose finished paragraphs are kept."""
        self.cancel(uri)
        self.running[uri] = asyncio.ensure_future(self._check(uri))

    def cancel(self, uri: str) -> None:
        if task := self.running.pop(uri, None):
            task.cancel()

    def refresh(self) -> None:
        self.project.forget()
        for uri in self.documents:
            self.schedule(uri)

    def complain(self, error: CzcheckError) -> None:
        if str(error) != self._last_trouble:  # and not again at every key
            self.window_show_message(types.ShowMessageParams(types.MessageType.Error, f"czcheck: {error}"))
        self._last_trouble = str(error)

    def diagnostics(self, uri: str, findings: list[Finding]) -> Iterator[types.Diagnostic]:
        source = self.documents[uri].source
        # pygls would count the units a character at a time.
        lines, (codec, unit) = Lines(source), _UNITS[self.workspace.position_encoding or "utf-16"]
        title = _TITLES[self.project.job(self.folder_of(uri)).options.language]["other"]

        def position(at: int) -> types.Position:
            line, column = lines.place(at)
            before = source[at - column + 1 : at].encode(codec, "surrogatepass")
            return types.Position(line - 1, len(before) // unit)

        for finding in findings:
            related = [types.Location(uri, types.Range(*map(position, span))) for span in finding.related]
            yield types.Diagnostic(
                types.Range(position(finding.start), position(finding.end)),
                finding.message,
                _SEVERITIES[finding.severity],
                code=finding.rule,
                source="czcheck",
                related_information=[types.DiagnosticRelatedInformation(place, title) for place in related]
                or None,
            )

    def actions(self, uri: str, asked: types.Range) -> Iterator[types.CodeAction]:
        document = self.documents[uri]
        titles = _TITLES[self.project.job(self.folder_of(uri)).options.language]
        near = [
            finding
            for finding in document.findings
            if finding.line - 1 <= asked.end.line
            and finding.line - 1 + document.source.count("\n", finding.start, finding.end) >= asked.start.line
        ]
        for finding, diagnostic in zip(near, self.diagnostics(uri, near), strict=True):
            if diagnostic.range.end < asked.start or diagnostic.range.start > asked.end:
                continue
            written = document.source[finding.start : finding.end]
            own = types.CodeAction("", types.CodeActionKind.QuickFix, [diagnostic])
            for rank, fix in enumerate(finding.replacements):
                edit = types.WorkspaceEdit({uri: [types.TextEdit(diagnostic.range, fix)]})
                yield evolve(own, title=titles["fix"].format(fix), edit=edit, is_preferred=not rank)
            commands = [("add", _ADD_WORD, written)] * is_about_unknown_word(finding, written)
            for title, name, argument in (*commands, ("off", _DISABLE_RULE, finding.rule)):
                command = types.Command(titles[title].format(argument), name, arguments=[uri, argument])
                yield evolve(own, title=command.title, command=command)

    async def _check(self, uri: str) -> None:
        document, current = self.documents[uri], self.workspace.get_text_document(uri)
        try:
            is_excluded = uri.startswith("file:") and self.project.excludes(Path(document.name))
            source, folder = "" if is_excluded else current.source, self.folder_of(uri)
            for _ in document.check(source, self.project.job(folder), self.project.settings(folder).declared):
                await asyncio.sleep(0)
            found = list(self.diagnostics(uri, document.findings))
        except CzcheckError as error:
            self.complain(error)
            document.findings, found = [], []
        self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, found, current.version))


def create_server(project: Project) -> LanguageServer:
    server = _Server(project)

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: types.DidOpenTextDocumentParams) -> None:
        uri = params.text_document.uri
        kind = LANGUAGE_IDS.get(params.text_document.language_id) or format_of(uri) or "text"
        server.documents[uri] = OpenDocument(to_fs_path(uri) or uri, "text" if kind in PACKAGES else kind)
        server.project.forget()
        server.schedule(uri)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidChangeTextDocumentParams) -> None:
        server.schedule(params.text_document.uri)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseTextDocumentParams) -> None:
        server.cancel(params.text_document.uri)
        server.documents.pop(params.text_document.uri, None)
        server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(params.text_document.uri, []))

    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def settings_may_have_changed(_: object) -> None:
        server.refresh()

    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions([types.CodeActionKind.QuickFix]))
    def code_actions(params: types.CodeActionParams) -> list[types.CodeAction]:
        uri, wanted = params.text_document.uri, params.context.only
        if wanted and {types.CodeActionKind.QuickFix, types.CodeActionKind.Empty}.isdisjoint(wanted):
            return []
        document = server.documents.get(uri)
        # The findings of an older text would put an edit in the wrong place.
        is_current = (
            document
            and document.findings
            and document.source == server.workspace.get_text_document(uri).source
        )
        return list(server.actions(uri, params.range)) if is_current else []

    @server.command(_ADD_WORD)
    def add_word(uri: str, word: str) -> None:
        folder = server.folder_of(uri)
        try:
            add_entry(
                project.own_dictionary(folder), Entry(word), project.job(folder).engine.resources.morphology
            )
        except CzcheckError as error:
            server.complain(error)
        server.refresh()

    @server.command(_DISABLE_RULE)
    def disable_rule(uri: str, rule_id: str) -> None:
        folder = server.folder_of(uri)
        try:
            project.forget()
            project.job(folder).engine.resources.rules.find(rule_id)
            settings, root = project.settings(folder), server.root_of(folder)
            disable_in_file(replace(settings, root=root) if root else settings, rule_id)
        except CzcheckError as error:
            server.complain(error)
        server.refresh()

    return server
