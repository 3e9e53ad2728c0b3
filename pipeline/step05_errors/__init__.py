"""Finds the errors that need no tree, by rules and by weights."""
