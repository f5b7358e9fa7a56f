"""Parameters from users' own tables: `fishevo estimate`, and the functions `estimate_*`."""
