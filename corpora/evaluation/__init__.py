"""Scores the checker and its stages against corpora."""
