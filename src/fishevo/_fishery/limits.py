"""The range of fishing mortality, per year. This imports nothing, so that schemas can use it."""

MAX_F = 5  # The most that a user may ask for, and the end of every search.
TRACE_OF_F = 1e-3  # A closed fishery is given this much, to show its gear.
