"""The deterministic form: each cohort is weighted nodes in the space of phenotypes."""
