"""Experiments, their batches and their stored runs, for studies and scenarios alike."""
