"""A biomass that grows logistically, with one evolving trait. It describes no real fish."""
