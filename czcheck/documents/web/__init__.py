"""The readers of Markdown and HTML."""
