"""Measurement, and sample texts. Internal."""
