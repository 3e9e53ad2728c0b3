"""Knows the letters that a loanword may have either way, as the lexicon often has only one spelling."""

import re

_LOAN = re.compile(
    r"[fgxó]|^(?:de[sz]|di[sz]|e[sz]o|i[sz]o|kon|per|pre|re[sz]|sen|tran|uni)"
    r"|ick|i[sz](?:a[cč]|ov|uj|m)|[ií]v(?:n|[aeuy]?$)|it(?:[aěuy]|ou|n)|a[cč][ein]|[ae]n[ct]|[eo]r[uůy]?$"
)
_VOICED = "[aáeéiíoóuyýlnr]"
# The letter typed and the letter of the lexicon, between what must stand around them.
_EITHER_WAY = re.compile(rf"{_VOICED}(?:s>z|z>s)(?:[aáeéiíou]|m)|.ó>o[nmz]|.í>i[vn]|.i>í[vn][aeo]")


def are_doublets(written: str, listed: str) -> bool:
    """Sensor and senzor, žargón and žargon, direktíva and direktiva."""
    if len(written) != len(listed):
        return False
    places = [at for at, (one, other) in enumerate(zip(written, listed, strict=True)) if one != other]
    if len(places) != 1 or not (at := places[0]):
        return False
    change = f"{written[at - 1 : at + 1]}>{listed[at:]}"
    return bool(_EITHER_WAY.match(change) and _LOAN.search(written))
