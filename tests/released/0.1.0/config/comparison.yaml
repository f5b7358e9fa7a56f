# The two models of cod economics, side by side. docs/configuration.md gives each value's source and limits.
comparison:
  discount_rate: 0.02 # Fraction a year at which both models are valued

  # Overrides what the scale sets, such as `replicates: 20`.
  design:
