"""Cuts text into sentences and tokens."""
