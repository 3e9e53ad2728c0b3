"""Learns the weights of the models from edited text, by planting errors in it."""
