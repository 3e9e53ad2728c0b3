import zipfile
from html import escape

import docx
import pytest

# Each pair is a mistake and its correction.
PARAGRAPHS = [
    ["Včera jsme šli ", ("s", "se"), " sestrou do města. ", ("Myslím", "Myslím,"), " že tam bylo hezky. Řidič zastavil ",
     ("v", "ve"), " vesnici, kde žije náš strýc."],
    ["Všichni sousedé ", ("přišly", "přišli"), " na návštěvu. Byla to ", ("vyjímka", "výjimka"), ", protože bydlí ve ",
     ("velkým", "velkém"), " domě daleko odtud. Dárek byl pro ", ("ní", "ni"), "."],
    ["Strýc chtěl, ", ("aby jsme", "abychom"), " zůstali déle. Dům je ", ("malý", "malý,"), " ale útulný. Přijel s ",
     ("dvěmi", "dvěma"), " psy a šel ", ("do do", "do"), " zahrady. Pak jsme odjeli do ", ("olomouce", "Olomouce"), "."],
]  # fmt: skip
ODT = """<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
 ><office:body><office:text>{}</office:text></office:body></office:document-content>"""


class Sample:
    """One text with a dozen errors, in every format."""

    mistakes = tuple(piece for paragraph in PARAGRAPHS for piece in paragraph if isinstance(piece, tuple))

    def paragraphs(self, mended=False, mark=str):
        return [
            "".join(p if isinstance(p, str) else mark(p[mended]) for p in pieces) for pieces in PARAGRAPHS
        ]

    def source(self, suffix, mended=False):
        if suffix == ".md":
            body = "\n\n".join(self.paragraphs(mended, "*{}*".format))
            return f"---\ntitle: xxzz\n---\n# Výlet\n\n{body}\n\n```\nvim ze spi\n```\n"
        if suffix == ".html":
            body = "".join(f"<p>{text}</p>\n" for text in self.paragraphs(mended, "<b>{}</b>".format))
            return f"<!DOCTYPE html>\n<title>Výlet</title>\n<script>vim ze spi</script>\n{body}"
        if suffix == ".tex":
            body = "\n\n".join(self.paragraphs(mended, "\\emph{{{}}}".format)).replace("do města", "do~města")
            return f"\\documentclass{{article}}\n\\begin{{document}}\n\\section{{Výlet}}\n{body} % vim\n\\end{{document}}\n"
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
