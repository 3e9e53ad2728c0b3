"""An offline grammar and spelling checker for Czech.

The names in `__all__` are the public API. Every other module and name is internal.
"""

from pkgutil import extend_path

# Python started in a clone finds this folder before the installed package, which holds the other parts.
__path__ = extend_path(__path__, __name__)

from czcheck.checker import Checker
from czcheck.fst.errors import ArchiveError, CzcheckError, SourceError
from czcheck.pipeline.findings import Finding, Span

__all__ = ["ArchiveError", "Checker", "CzcheckError", "Finding", "SourceError", "Span"]
