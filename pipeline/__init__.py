"""The way of a text from tokens to findings. Internal."""
