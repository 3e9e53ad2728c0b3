"""The LibreOffice extension, and what packs it."""
