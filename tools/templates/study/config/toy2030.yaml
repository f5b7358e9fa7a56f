# A made-up paper. docs/configuration.md gives each value's source and limits.
toy2030:
  biology:
    response: 0.01 # Yearly fall in the log of the age at maturation, per unit F

  # Overrides what the scale sets, such as `replicates: 20`.
  design:
