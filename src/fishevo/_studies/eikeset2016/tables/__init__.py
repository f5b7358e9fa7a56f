"""One module for each table. The arguments of `build` name its inputs."""
