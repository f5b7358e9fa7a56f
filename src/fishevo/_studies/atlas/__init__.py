"""Fisheries-induced evolution in the stocks of the ICES collection, by the model `stock`."""
