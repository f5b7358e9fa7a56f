"""Parameters from users' own tables: the command `fishevo estimate`."""
