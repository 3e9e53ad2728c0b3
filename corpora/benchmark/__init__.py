"""Benchmarks of speed, memory and latency: `python -m czcheck.corpora.benchmark TEXT`."""
