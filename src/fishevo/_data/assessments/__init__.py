"""Stock assessments: reading them from the files of the usual programs, and writing for those."""
