"""Fits the model `stock` to an assessment, or to the numbers that people look up."""
