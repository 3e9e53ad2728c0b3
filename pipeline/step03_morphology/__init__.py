"""Gives each token its readings, and sets other languages aside."""
