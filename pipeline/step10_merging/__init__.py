"""Makes one finding of one mistake, and withdraws the fixes that are not safe together."""
