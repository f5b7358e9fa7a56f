"""Runs the kernels on an emulated ARM processor, and compares them with this one."""
