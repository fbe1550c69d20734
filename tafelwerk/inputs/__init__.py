"""What users write, read into a validated book."""
