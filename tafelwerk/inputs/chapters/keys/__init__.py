"""What the keys of all chapters share: their types, their readers, and the readers' context."""
