"""Runs compiled finite-state machines; `compiler` builds them. Internal."""
