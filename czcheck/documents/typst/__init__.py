"""The reader of Typst."""
