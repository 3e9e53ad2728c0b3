"""Files and optional packages."""
