import re
import zipfile
from html import escape

import docx
import pytest

# The brackets hold a mistake and its correction.
PARAGRAPHS = [
    "Včera jsme šli [s>se] sestrou do města. [Myslím>Myslím,] že tam bylo hezky. Řidič zastavil [v>ve] "
    "vesnici, kde žije náš strýc.",
    "Všichni sousedé [přišly>přišli] na návštěvu. Byla to [vyjímka>výjimka], protože bydlí daleko od "
    "[obchodem>obchodu]. Dárek byl pro [ní>ni].",
    "Strýc chtěl, [aby jsme>abychom] zůstali déle. Dům je [malý>malý,] ale útulný. Přijel s [dvěmi>dvěma] "
    "psy a šel [do do>do] zahrady. Pak jsme odjeli do [olomouce>Olomouce].",
]
MISTAKE = re.compile(r"\[(.*?)>(.*?)\]")
ODT = """<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
 ><office:body><office:text>{}</office:text></office:body></office:document-content>"""


class Sample:
    """One text with a dozen errors, in every format."""

    mistakes = tuple(MISTAKE.findall(" ".join(PARAGRAPHS)))

    def paragraphs(self, mended=False, mark=str):
        return [MISTAKE.sub(lambda match: mark(match[1 + mended]), text) for text in PARAGRAPHS]

    def source(self, suffix, mended=False):
        if suffix == ".md":
            body = "\n\n".join(self.paragraphs(mended, "*{}*".format))
            return f"---\ntitle: xxzz\n---\n# Výlet\n\n{body}\n\n```\nvim ze spi\n```\n"
        if suffix == ".html":
            body = "".join(f"<p>{text}</p>\n" for text in self.paragraphs(mended, "<b>{}</b>".format))
            return f"<!DOCTYPE html>\n<title>Výlet</title>\n<script>vim ze spi</script>\n{body}"
        if suffix == ".tex":
            body = "\n\n".join(self.paragraphs(mended, "\\emph{{{}}}".format)).replace("do města", "do~města")
            head = "\\documentclass{article} % vim\n\\begin{document}"
            return f"{head}\n\\section{{Výlet}}\n{body}\n\\end{{document}}"
        return "Výlet\n\n" + "\n\n".join(self.paragraphs(mended)) + "\n"

    def write(self, path):
        if path.suffix == ".docx":
            document = docx.Document()
            document.add_heading("Výlet")
            for text in self.paragraphs():
                paragraph = document.add_paragraph()
                for start in range(0, len(text), 7):  # Word cuts runs anywhere
                    paragraph.add_run(text[start : start + 7]).italic = start % 2 == 1
            document.save(path)
        elif path.suffix == ".odt":
            self.write_odt(path, "".join(f"<text:p>{escape(text)}</text:p>" for text in self.paragraphs()))
        else:
            path.write_bytes(self.source(path.suffix).encode())
        return path

    def write_odt(self, path, body):
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("content.xml", ODT.format(body))


@pytest.fixture
def sample():
    return Sample()
