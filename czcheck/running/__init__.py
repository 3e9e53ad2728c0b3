"""Loads the machines, and runs documents through the pipeline."""
