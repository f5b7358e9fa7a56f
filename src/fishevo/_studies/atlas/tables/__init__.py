"""The atlas's tables."""
