"""From a stock assessment to advice on evolution: the past, the options, and their uncertainty."""
