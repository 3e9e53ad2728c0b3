import ast
import sys

import pytest
import pytest_lsp
from lsprotocol import types
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

from czcheck.documents.blocks import Blocks
from czcheck.documents.document import part_of
from czcheck.documents.formats import READERS
from czcheck.lsp.incremental import OpenDocument
from czcheck.running.jobs import Job

pytestmark = pytest.mark.asyncio
PUBLISHED = types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS


@pytest_lsp.fixture(
    config=ClientServerConfig([sys.executable, "-P", "-m", "czcheck", "lsp", "--dictionary", "own.txt"])
)
async def client(lsp_client: LanguageClient, resources, tmp_path):
    await lsp_client.initialize_session(
        types.InitializeParams(client_capabilities("visual-studio-code"), root_uri=tmp_path.as_uri())
    )
    yield
    await lsp_client.shutdown_session()


@pytest.fixture(autouse=True)
def in_tmp_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


async def opened(client, path, text, language="plaintext"):
    client.text_document_did_open(
        types.DidOpenTextDocumentParams(types.TextDocumentItem(path.as_uri(), language, 1, text))
    )
    await client.wait_for_notification(PUBLISHED)
    return client.diagnostics[path.as_uri()]


async def actions(client, path, diagnostic, only=None):
    document = types.TextDocumentIdentifier(path.as_uri())
    return await client.text_document_code_action_async(
        types.CodeActionParams(document, diagnostic.range, types.CodeActionContext([], only))
    )


def _call(action):
    """lsprotocol's client side takes an action with a command for a bare command, and prints the real one."""
    command = action.command
    command = types.Command(**ast.literal_eval(command)) if isinstance(command, str) else command
    return command.command, command.arguments


async def executed(client, path, action):
    published = client.protocol.wait_for_notification_async(PUBLISHED)
    await client.workspace_execute_command_async(types.ExecuteCommandParams(*_call(action)))
    await published
    return list(client.diagnostics[path.as_uri()])


async def test_diagnostics_follow_the_typing(client, tmp_path):
    path = tmp_path / "a.md"
    (diagnostic,) = await opened(client, path, "# Nadpis\r\n\r\n🙂🙂 *Vím* že `ze spi` spí.", "markdown")
    assert str(diagnostic.range) == "2:6-2:9"
    assert str(diagnostic.related_information[0].location.range) == "2:11-2:13"
    fix = (await actions(client, path, diagnostic))[0]
    assert [(edit.range, edit.new_text) for edit in fix.edit.changes[path.as_uri()]] == [
        (diagnostic.range, "Vím,")
    ]
    change = types.TextDocumentContentChangeWholeDocument("Vím, že spí.")
    client.text_document_did_change(
        types.DidChangeTextDocumentParams(types.VersionedTextDocumentIdentifier(2, path.as_uri()), [change])
    )
    await client.wait_for_notification(PUBLISHED)
    assert not client.diagnostics[path.as_uri()]


async def test_add_to_dictionary_and_ignore_the_rule(client, tmp_path):
    (tmp_path / "czcheck.toml").write_text('lang = "en"  # ours\n', "utf-8")
    path = tmp_path / "a.tex"
    comma, word = await opened(client, path, r"Vím že \emph{Xylofák} spí.", "latex")
    add = next(action for action in await actions(client, path, word) if action.title.startswith("Add"))
    assert await executed(client, path, add) == [comma]
    assert (tmp_path / "own.txt").read_text("utf-8").endswith("\nXylofák\n")
    assert await executed(client, path, (await actions(client, path, comma))[-1]) == []
    assert (tmp_path / "czcheck.toml").read_text(
        "utf-8"
    ) == 'lang = "en"  # ours\ndisable = ["comma-before-conjunction"]\n'


async def test_a_rule_is_ignored_at_the_top_of_the_second_workspace_folder(client, tmp_path_factory):
    second = tmp_path_factory.mktemp("second")
    (second / "kapitoly").mkdir()
    added = types.WorkspaceFoldersChangeEvent([types.WorkspaceFolder(second.as_uri(), "second")], [])
    client.workspace_did_change_workspace_folders(types.DidChangeWorkspaceFoldersParams(added))
    path = second / "kapitoly" / "a.txt"
    (comma,) = await opened(client, path, "Vím že spí.")
    assert await executed(client, path, (await actions(client, path, comma))[-1]) == []
    assert list(second.rglob("*.toml")) == [second / "czcheck.toml"]


async def test_only_the_asked_kinds_of_action_are_offered(client, tmp_path):
    path = tmp_path / "a.txt"
    (comma,) = await opened(client, path, "Vím že spí.")
    assert not await actions(client, path, comma, [types.CodeActionKind.SourceFixAll])
    assert await actions(client, path, comma, [types.CodeActionKind.Refactor, types.CodeActionKind.QuickFix])


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("po", 'msgid "I know that he sleeps."\nmsgstr "Vím že spí."\n'),
        ("typst", "#let ze = 1\nVím že `ze spi` spí.\n"),
        ("restructuredtext", "Nadpis\n======\n\nVím že :func:`ze spi` spí.\n"),
    ],
)
async def test_the_language_names_the_format(client, tmp_path, language, text):
    (comma,) = await opened(client, tmp_path / "untitled", text, language)
    assert text.splitlines()[comma.range.start.line][comma.range.start.character :].startswith("Vím")


async def test_bad_settings_are_shown(client, tmp_path):
    (tmp_path / "czcheck.toml").write_text("lnag = 1", "utf-8")
    assert not await opened(client, tmp_path / "a.txt", "Vím že spí.")
    assert "did you mean 'lang'?" in client.messages[0].message


@pytest.mark.parametrize("kind", ["text", "markdown", "latex", "html"])
async def test_only_changed_paragraphs_are_checked_again(resources, kind):
    def source(paragraphs):
        return "\n\n".join(f"<p>{text}</p>" if kind == "html" else text for text in paragraphs)

    document, fresh = OpenDocument("a", kind), OpenDocument("a", kind)
    paragraphs = [f"Vím že mám {count} korun." for count in range(5, 300)]
    assert len(list(document.check(source(paragraphs), Job()))) == len(paragraphs)
    paragraphs[100] = "To je vyjímka."
    assert len(list(document.check(source(paragraphs), Job()))) == 1
    list(fresh.check(source(paragraphs), Job()))
    assert document.findings == fresh.findings


@pytest.mark.parametrize("module", ["markdown", "latex"])
async def test_only_the_changed_block_is_read_again(monkeypatch, module):
    paragraphs, blocks, read = [f"Mám {count} korun." for count in range(5, 50)], Blocks(), []
    part_of("\n\n".join(paragraphs), module, blocks=blocks)
    reader = sys.modules[f"czcheck.documents.{READERS[module]}"]._block_prose
    monkeypatch.setattr(
        f"czcheck.documents.{READERS[module]}._block_prose",
        lambda *args: read.append(args[0]) or reader(*args),
    )
    paragraphs[20] = "Nemám nic."
    assert "Nemám nic." in part_of("\n\n".join(paragraphs), module, blocks=blocks).text
    assert [block.strip() for block in read] == ["Nemám nic."]
