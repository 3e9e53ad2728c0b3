import json
import threading
from concurrent.futures import ThreadPoolExecutor

import httpx
import language_tool_python
import pytest

from czcheck.server.app import LARGEST_BODY

TEXT = "Vím že je to vyjímka."
ENGLISH = "This is the sentence that they have written in English."


@pytest.fixture
def post(url):
    with httpx.Client(base_url=url, trust_env=False, timeout=120) as client:
        yield lambda headers=None, **fields: client.post(
            "v2/check", data={"language": "cs"} | fields, headers=headers
        )


def rule_ids(response):
    return [match["rule"]["id"] for match in response.json()["matches"]]


def test_real_client(url, monkeypatch):
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    with language_tool_python.LanguageTool("cs-CZ", remote_server=url) as tool:
        assert tool.correct("🙂 " + TEXT) == "🙂 Vím, že je to výjimka."
        tool.disable_spellchecking()
        assert [match.category for match in tool.check(TEXT)] == ["PUNCTUATION"]


def test_answer_has_all_that_clients_read(url):
    query = {"language": "CS-cz", "text": "🙂 To je vyjímka.", "useragent": "x"}
    answer = httpx.get(url + "v2/check", params=query, trust_env=False).json()
    assert answer.keys() == {"software", "language", "warnings", "matches"}
    (match,) = answer["matches"]
    assert (match["offset"], match["length"], match["context"]["offset"]) == (9, 7, 9)
    assert match["rule"]["id"].endswith("_SPELLER_RULE")
    assert (match["rule"]["issueType"], match["rule"]["category"]["id"]) == ("misspelling", "TYPOS")
    assert (match["shortMessage"], match["sentence"]) == ("Pravopis", query["text"])


def test_offsets_count_the_markup(post):
    pieces = [
        {"markup": "<h1>"},
        {"text": "Nadpis"},
        {"markup": "</h1>", "interpretAs": "\n\n"},
        {"text": "Vím"},
    ]
    pieces += [{"markup": "&nbsp;", "interpretAs": " "}, {"text": "že spí."}]
    (match,) = post(data=json.dumps({"annotation": pieces})).json()["matches"]
    assert (match["offset"], match["length"]) == (15, 3)
    assert len(rule_ids(post(data=json.dumps({"text": TEXT})))) == 2


def test_the_two_modes_give_each_finding_once(post):
    halves = [rule_ids(post(text=TEXT, mode=mode)) for mode in ("textLevelOnly", "allButTextLevelOnly")]
    assert halves[0] + halves[1] == rule_ids(post(text=TEXT, language="auto"))


@pytest.mark.parametrize(
    ("fields", "left"),
    [
        ({"disabledRules": "CZCHECK_CS_SPELLER_RULE,WHITESPACE_RULE"}, ["comma-before-conjunction"]),
        ({"disabledCategories": "PUNCTUATION"}, ["CZCHECK_CS_SPELLER_RULE"]),
        ({"enabledOnly": "true", "enabledCategories": "PUNCTUATION"}, ["comma-before-conjunction"]),
        ({"enabledOnly": "true", "enabledRules": "non-breaking-space"}, ["non-breaking-space"]),
    ],
)
def test_rules_and_categories(post, fields, left):
    assert rule_ids(post(text="Vím že je v lese vyjímka.", **fields)) == left


def test_only_a_split_rule_means_its_heirs_too(post):
    answer = post(text="Vím že poslal textovou správu.", enabledOnly="true", enabledRules="confused-words")
    assert [match["rule"]["subId"] for match in answer.json()["matches"]] == ["sprava-zprava"]


@pytest.mark.parametrize(
    ("fields", "status"),
    [
        ({}, 400),
        ({"text": TEXT, "language": "de"}, 400),
        ({"data": "{"}, 400),
        ({"data": '{"annotation": [{"text": 1}]}'}, 400),
        ({"data": '{"text": "Vím \\ud83d že spí."}'}, 200),
        ({"text": ""}, 200),
        ({"text": "a" * LARGEST_BODY}, 413),
    ],
)
def test_status(post, fields, status):
    assert post(**fields).status_code == status


@pytest.mark.parametrize("address", ["", "/", "/v2", "/v2/", "//v2"])
def test_both_forms_of_the_address(url, address):
    base = url.rstrip("/") + address
    assert httpx.get(f"{base}/languages", trust_env=False).json()[0]["longCode"] == "cs-CZ"
    fields = {"language": "cs-CZ", "text": TEXT}
    assert len(rule_ids(httpx.post(f"{base}/check", data=fields, trust_env=False))) == 2


def test_a_paragraph_may_follow_a_salutation_that_was_sent_apart(post):
    assert rule_ids(post(text="Vážený pane,")) == rule_ids(post(text="děkuji Vám za dopis.")) == []
    (match,) = post(text="děkuji Vám za dopis.\n\nPřišel včas.\n\nzítra Vám odpovím.").json()["matches"]
    assert match["replacements"] == [{"value": "Zítra"}]


def test_a_foreign_passage_is_no_typo(post):
    text = f"{TEXT} {ENGLISH}"
    answer = post(text=text, language="auto").json()
    assert [match["offset"] < len(TEXT) for match in answer["matches"]] == [True, True]
    assert answer["language"]["code"] == "cs-CZ"
    assert 0.2 < answer["language"]["detectedLanguage"]["confidence"] < 0.5
    notice = post(text=text, enabledRules="foreign-passage").json()["matches"][-1]
    assert (notice["rule"]["id"], notice["rule"]["category"]["id"]) == ("foreign-passage", "MISC")
    assert (notice["rule"]["issueType"], notice["type"]["typeName"]) == ("uncategorized", "Hint")
    assert len(rule_ids(post(text=text, enabledRules="foreign-passage", disabledCategories="MISC"))) == 2


@pytest.mark.parametrize(
    ("fields", "used", "detected", "confidence"),
    [
        ({"text": ENGLISH}, "cs-CZ", "zz", 0),
        ({"text": f"{ENGLISH} " * 200, "language": "auto", "mode": "textLevelOnly"}, "zz", "zz", 0),
        ({"text": "Beautiful weather", "language": "auto"}, "cs-CZ", "cs-CZ", 0),
        ({"text": TEXT, "language": "auto"}, "cs-CZ", "cs-CZ", 1),
        ({"text": "Zitra prijedu domu pozdeji.", "language": "auto"}, "cs-CZ", "cs-CZ", 1),
    ],
)
def test_detected_language(post, fields, used, detected, confidence):
    language = post(**fields).json()["language"]
    assert (language["code"], language["detectedLanguage"]["code"]) == (used, detected)
    assert language["detectedLanguage"]["confidence"] == confidence


def test_dictionaries_and_settings_are_followed(server, post):
    text, words, settings = "Náš xylofák spí.", server.folder / "words.txt", server.folder / "czcheck.toml"
    assert len(rule_ids(post(text=text))) == 1
    words.write_text("xylofák\n", "utf-8")
    assert rule_ids(post(text=text)) == []
    words.write_text("xylofák\ndvě slova\n", "utf-8")
    assert rule_ids(post(text=text)) == rule_ids(post(text=text)) == []
    (complaint,) = server.said()
    assert "words.txt:2: " in complaint
    words.unlink()
    settings.write_text('disable = ["comma"]', "utf-8")
    assert len(rule_ids(post(text=f"{text} Vím že spí."))) == 1
    settings.unlink()
    assert len(rule_ids(post(text=f"{text} Vím že spí."))) == 2


def test_other_origins_need_the_flag(server, post):
    advice = "--allow-origin app://obsidian.md"
    preflight = {"Origin": "app://obsidian.md", "Access-Control-Request-Method": "POST"}
    for refused in (
        post({"Origin": "app://obsidian.md"}, text=TEXT),
        httpx.options(server.url + "v2/check", headers=preflight, trust_env=False),
    ):
        assert (refused.status_code, advice in refused.text) == (403, True)
        assert "access-control-allow-origin" not in refused.headers
    (complaint,) = server.said()
    assert advice in complaint
    assert post({"Origin": "a b; c"}, text=TEXT).text.endswith("--allow-origin 'a b; c'")
    assert post({"Host": "other.example"}, text=TEXT).status_code == 403
    assert "other.example" in server.said()[-1]
    allowed = post({"Origin": "https://editor.example"}, text=TEXT)
    assert allowed.headers["access-control-allow-origin"] == "https://editor.example"


def test_twenty_short_requests_pass_a_long_one(post):
    sentence, count = "Stromy podél staré cesty k nádraží už dávno uschli. ", 3000
    started = threading.Event()
    with ThreadPoolExecutor(21) as threads:
        long = threads.submit(lambda: started.set() or post(text=sentence * count))
        started.wait()
        for _ in range(3):
            assert [
                len(rule_ids(answer)) for answer in threads.map(lambda _: post(text=TEXT), range(20))
            ] == [2] * 20
        assert not long.done()
        assert len(rule_ids(long.result())) == count


def test_a_taken_port_is_named(run, url):
    assert "cannot listen on 127.0.0.1" in run("serve", "--port", url.rstrip("/").rpartition(":")[2]).stderr
