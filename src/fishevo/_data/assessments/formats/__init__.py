"""One module a format. Its `stocks(path)` gives, by name, what drafts each stock in the file."""
