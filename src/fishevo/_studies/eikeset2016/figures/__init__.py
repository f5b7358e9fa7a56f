"""One module for each figure. The arguments of `draw` name its inputs."""
