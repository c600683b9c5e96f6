"""What only the callers of earlier releases use, by the module that had it."""
