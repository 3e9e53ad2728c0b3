"""The dialogue with a user at a terminal."""
