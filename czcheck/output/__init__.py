"""What czcheck writes: reports, trees, corrected and annotated documents."""
