"""The Sphinx project that `make site` builds from the repository's Markdown."""
