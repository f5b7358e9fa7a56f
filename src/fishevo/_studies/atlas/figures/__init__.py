"""The atlas's figures."""
