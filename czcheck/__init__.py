"""An offline grammar and spelling checker for Czech.

The names in `__all__` are the public API. Every other module and name is internal.
"""

from czcheck.checker import Checker
from czcheck.fst.errors import ArchiveError, CzcheckError, SourceError
from czcheck.pipeline.findings import Finding, Span

__all__ = ["ArchiveError", "Checker", "CzcheckError", "Finding", "SourceError", "Span"]
