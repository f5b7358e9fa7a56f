# For conda users: create this environment, activate it, and install fishevo with pip.
name: fishevo
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.14 # Later ones need a C compiler.
  - pip
