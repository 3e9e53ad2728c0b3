"""What the author of a rule runs: its examples, and two builds side by side."""
