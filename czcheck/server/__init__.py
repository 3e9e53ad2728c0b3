"""The LanguageTool-compatible server and its page."""
