"""Compiles the sources to archives. It needs the `build` extra; checking never imports it."""
