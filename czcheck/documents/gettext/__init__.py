"""The reader of gettext catalogues."""
