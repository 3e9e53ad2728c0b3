"""The files that describe the extension to LibreOffice."""

_MANIFEST = """\
<?xml version="1.0" encoding="UTF-8"?>
<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">
  <manifest:file-entry manifest:full-path="component.py"
      manifest:media-type="application/vnd.sun.star.uno-component;type=Python"/>
  <manifest:file-entry manifest:full-path="Linguistic.xcu"
      manifest:media-type="application/vnd.sun.star.configuration-data"/>
</manifest:manifest>
"""
# The Python inside a release cannot be named as a dependency. From 7.0 on, component.py can explain itself.
_DESCRIPTION = """\
<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006"
    xmlns:d="http://openoffice.org/extensions/description/2006"
    xmlns:l="http://libreoffice.org/extensions/description/2011"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <identifier value="org.czcheck.proofreader"/>
  <version value="{version}"/>
  <platform value="all"/>
  <dependencies>
    <l:LibreOffice-minimal-version value="7.0" d:name="LibreOffice 7.0"/>
  </dependencies>
  <display-name>
    <name lang="en">czcheck: Czech grammar checker</name>
    <name lang="cs">czcheck: kontrola české gramatiky</name>
  </display-name>
  <extension-description>
    <src lang="en" xlink:href="about-en.txt"/>
    <src lang="cs" xlink:href="about-cs.txt"/>
  </extension-description>
</description>
"""
_LINGUISTIC = """\
<?xml version="1.0" encoding="UTF-8"?>
<oor:component-data xmlns:oor="http://openoffice.org/2001/registry"
    oor:name="Linguistic" oor:package="org.openoffice.Office">
  <node oor:name="ServiceManager">
    <node oor:name="GrammarCheckers">
      <node oor:name="org.czcheck.Proofreader" oor:op="fuse">
        <prop oor:name="Locales" oor:type="oor:string-list"><value>cs-CZ</value></prop>
      </node>
    </node>
  </node>
</oor:component-data>
"""
_ABOUT_EN = """\
Underlines mistakes in Czech grammar and punctuation as you type. It works offline.
On Windows and macOS it needs LibreOffice 25.8 or newer.
"""
_ABOUT_CS = """\
Podtrhává při psaní chyby v české gramatice a interpunkci. Pracuje bez připojení k síti.
Ve Windows a v macOS potřebuje LibreOffice 25.8 nebo novější.
"""
_NOTICE = """\
czcheck is licensed under GPL-3.0-or-later. Its tables derive from:

- the Czech ispell/Hunspell dictionary by Petr Kolář and contributors (GPL);
- the Czech and English lists of wordfreq by Robyn Speer (CC BY-SA 4.0);
- the public texts that docs/weights.md in czcheck's sources lists, with their authors and licences.
"""


def registration_files(version: str) -> dict[str, str]:
    return {
        "META-INF/manifest.xml": _MANIFEST,
        "description.xml": _DESCRIPTION.format(version=version),
        "Linguistic.xcu": _LINGUISTIC,
        "about-en.txt": _ABOUT_EN,
        "about-cs.txt": _ABOUT_CS,
        "NOTICE": _NOTICE,
    }
