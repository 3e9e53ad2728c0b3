"""Decides by learned weights what the rules leave open."""
