# Advice on the simulated assessment, with choices: fishevo assess examples/stock_options.yaml
title: A simulated stock, with our own options
model: stock
assessment: simulated_assessment.csv
blim_t: 25000

options: # beside the five defaults
  hockey stick:
    control_rule: {f_max: 0.2, b_max_t: 100000}
  gill nets:
    f: 0.4
    gear: {kind: dome, peak_cm: 55, sd_cm: 9}

economy:
  price_per_kg: 2.5
  discount_rate: 0.03

uncertainty:
  draws: 40
  ranges:
    heritability: [0.15, 0.5]
