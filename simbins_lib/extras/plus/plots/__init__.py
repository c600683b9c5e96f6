"""The figures of the extension."""
