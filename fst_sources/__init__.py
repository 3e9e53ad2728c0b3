"""What a linguist edits: paradigms, word lists, token classes, rules and the error model."""
