"""The long tables behind the notebooks of the extension, a module per question."""
