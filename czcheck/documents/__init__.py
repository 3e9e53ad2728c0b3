"""Reads the prose of documents, with the way back to their source."""
