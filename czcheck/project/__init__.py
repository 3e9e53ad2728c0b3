"""A project's configuration: its settings, its dictionaries and its files."""
