import pytest

from czcheck.documents.document import part_of

SENTENCE = "Myslím že to je vyjímka."
PLACES = {
    "markdown": [
        "# @",
        "- [ ] @",
        "> @",
        "| a |\n|---|\n| `x|y` | @ |",
        "Viz níže.[^1]\n\n[^1]: @",
        "Viz níže.^[@]",
        "Pojem\n: @",
        "![@](a.png){width=50%}",
        '[Odkaz](a.md "@")',
        '<img src="a.png" alt="@">',
        '!!! note "@"\n    Text.',
        '??? tip\n\n    === "Karta"\n\n        @',
        "- bod\n\n    !!! note\n        @",
        "```{note}\n:class: vim ze\n\n@\n```",
        "```{admonition} @\nText.\n```",
        "````{figure} a.png\n---\nalt: @\nname: vim ze\n---\n```\nvim ze\n```\n````",
        ":::{code-block} python\n:caption: @\nvim ze\n:::",
        ":::tip[@]\nText.\n:::",
        "::: {.callout-note}\n@\n:::",
        "/// note | @\nText.\n///",
        "> [!NOTE]\n> @",
        "---\nlayout: vim ze\ntitle: @ # vim ze\n---\n",
        "---\nseo:\n  metaDescription: '@'\ntags: [vim ze]\n---\n",
        "---\nperex: >-\n  @\ndate: 2020\n---\n",
        '+++\nslug = "vim ze"\nsummary = """\n@"""\n+++\n',
        "Title: @\nLang: cs\nTags: windows\n\nText.",
        '{% include figure.html\n    name="vim ze"\n    caption="@"\n%}',
        "{% call note() %}\n    @\n{% endcall %}",
        "{{% notice tip %}}\n@\n{{% /notice %}}",
        "{% raw %}\n@\n{% endraw %}",
        '<div markdown="1">\n- *@*\n</div>',
        "<table>\n\n    <tr>\n\n        <td>@</td>\n    </tr>\n</table>",
        "<code>$a</code> <b>@</b> <code>$b</code>",
        "Značka `{{` nic neotvírá.\n\n@ {{ a }}",
    ],
    "html": [
        "<figure><figcaption>@</figcaption></figure>",
        '<a href="{{ url("a") }}" {% if a %}hidden{% endif %} title="@">Odkaz</a>',
        '<meta name="description" content="@">',
        '<article lang="en"><p>@</article>',
        "<select><option>@</select>",
        "<p>Znak &# nic nekončí.<p>@",
    ],
}


@pytest.fixture
def check(found):
    return lambda text, kind="markdown": found("--input-format", kind, "-", text=text.encode())


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(("kind", "place"), [(kind, place) for kind in PLACES for place in PLACES[kind]])
def test_a_sentence_gives_the_same_findings_wherever_it_stands(check, kind, place, line_end):
    text = place.replace("@", SENTENCE).replace("\n", line_end)
    findings = [item for item in check(text, kind) if item["category"] != "unknown-word"]
    assert [(text[f["start"] : f["end"]], f["replacements"][0]) for f in findings] == [
        ("Myslím", "Myslím,"),
        ("vyjímka", "výjimka"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        'Máme {{ pocet | plus: "a" }} členů a {{< ref "vim ze" >}} hostů. {# vim ze #}',
        "Máš {% if a %}jeden bod{% else %}dva body{% endif %} navíc.",
        "Včera jsi přišel{{ a }} pozdě a zmizel{% if zena %}a{% endif %} brzy.",
        'Je to [tady]({{ site.url }}/vim,ze){:target="_blank"} i [tam]({% link a.md %}){:target="_blank"}.',
        "Je to [tady](moje slozka/a.md) i [tam][definovano jinde].\n{: .vim .ze}",
        "{% highlight text %}\nvim ze\n\nspi\n{% endhighlight %}\n\n{% comment %}\nvim ze\n{% endcomment %}",
        "{% call terminal() %}\n$ mkdir zkouska\n{% endcall %}",
        "```{r}\nvim ze\n```\n\n(vim-ze)=\n## Nadpis {#vim-ze}\n\n[TOC]",
        "Nejprve spusťte v terminálu příkaz\n\n```\nls\n```\n\nkterý vypíše soubory.",
        "Pro obsah kruhu vždy platí vztah\n$$\nS = \\pi r^2\n$$\nkde \\(r\\) je poloměr.",
        "Na cestu si každý musí vzít\n\n- mapu\n- vodu\n\na potom může vyrazit.",
        "Slunce svítí  \nptáci zpívají\\\nděti si hrají<br>voda teče",
        "Povedlo se to :tada: a je to na https://a.cz/vim_ze?a=1,b nebo jinde [^1].",
        "Přišla <b>včera</b>![](a.png)večer.\n\n<div lang=en>\n\nVim ze.\n\n</div>",
    ],
)
def test_markup_raises_no_alarm(check, text):
    assert check(text) == []
    assert check(text.replace("\n", "\r\n")) == []


@pytest.mark.parametrize(
    "text",
    [
        '---\ntitle: "Řekl \\"ano\\" a je to vyjímka"\n---\n',
        "---\ntitle: Pozor:tady je vyjímka\n---\n",
        '!!! note "Řekl "ano" a je to vyjímka"\n    Text.',
        "<img alt='Řekl \"ano\" a je to vyjímka'>",
        "Je to [vyjímka].\n\n[vyjímka]: a.md",
        "Vím{% if a %} že{% endif %} spí.",
    ],
)
def test_no_fix_is_safe_where_syntax_depends_on_the_text(run, check, text):
    findings = check(text)
    assert findings
    assert not any(set(fix) & set("\"':") for item in findings for fix in item["replacements"])
    assert run("--fix", "--input-format", "markdown", "-", text=text).stdout == text


def test_escapes_in_front_matter_are_read_as_their_characters():
    text = "---\ntitle: \"\\u010caj\\na \\\"med\\\"\"\nsubtitle: 'Rock ''n'' roll'\n---\n"
    assert part_of(text, "markdown").text == "• Čaj a \"med\"\n\n• Rock 'n' roll\n\n"


PROSE = "Tahle dlouhá věta patří do textu a někdo ji má přečíst."


@pytest.mark.parametrize(
    ("kind", "text", "notice"),
    [
        ("markdown", f"```\nkód\n\n{PROSE}", "unclosed-markup"),
        ("markdown", "```sh\nls\n\nText.\n\n```sh\nls\n```", "unclosed-markup"),
        ("markdown", f":::{{code}}\n{PROSE}", "unclosed-markup"),
        ("markdown", f"<!-- poznámka\n\n{PROSE}", "unclosed-markup"),
        ("markdown", f"<!-- poznámka\n\n{PROSE}\n\n<!-- další -->", "unclosed-markup"),
        ("markdown", f"{{{{ a {PROSE}\n\nMáme {{{{ b }}}} členů.", "unclosed-markup"),
        ("markdown", f"{{% comment %}}\n\n{PROSE}", "unclosed-markup"),
        ("html", f"<script>a()<p>{PROSE}", "unclosed-markup"),
        ("html", f"<p><code>a {PROSE}</p>", "unclosed-markup"),
        ("markdown", f"Úvod.\n\n    {PROSE}", "unread-prose"),
        ("markdown", f"{PROSE} {PROSE}\n\n```{{vlastni}}\n{PROSE}\n```", "unread-prose"),
        ("markdown", f"```markdown\n{PROSE}\n```", "mostly-code"),
        ("html", f'<body spellcheck="false"><p>{PROSE}</body>', "mostly-code"),
    ],
)
def test_what_is_left_out_unexpectedly_gets_a_notice(check, kind, text, notice):
    assert [item["rule"] for item in check(text, kind)] == [notice]


def test_text_after_too_deep_a_list_is_still_checked(check):
    findings = check("- " * 200 + "hluboko\n\nTo je vyjímka.")
    assert [item["rule"] for item in findings] == ["deep-nesting", "spelling"]


def test_a_template_comment_switches_checking_off(check):
    assert [item["line"] for item in check("{# czcheck: ignore #}\nVím že spí.\n\nVím že bdí.")] == [4]


def test_an_indented_line_may_follow_a_definition_of_a_link(check):
    assert check("[a]: b\n    kód") == []


def test_a_comma_never_parts_code_from_its_attributes(run):
    result = run("--fix", "--unsafe-fixes", "--input-format", "markdown", "-", text="Tvrdí `x`{.a} že nic.")
    assert result.stdout == "Tvrdí `x`{.a}, že nic."


def test_unsafe_fixes_reach_front_matter_and_keep_its_syntax(run):
    text = "---\ntitle: Pozor:tady je vyjímka\n---\n"
    result = run("--fix", "--unsafe-fixes", "--input-format", "markdown", "-", text=text)
    assert result.stdout == text.replace("vyjímka", "výjimka")


def test_an_html_page_may_have_front_matter(reading):
    page = "---\ntitle: Naše služby\ntags: [sluzby, danove priznani]\n---\n<p>Vedeme účetnictví.</p>\n"
    assert reading("html").prose(page) == ["Naše služby", "Vedeme účetnictví."]
