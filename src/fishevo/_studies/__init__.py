"""One package for each paper that the workflow reproduces, their comparison, and the atlas.

Every study has the same parts, and leaves out only those for which it has nothing to hold:

    protocol      the paper's experiments: their constants, and the study's own parameters
    settings      its section of the configuration, and the runs that each scale makes
    published     the numbers in print, for comparison and declared calibration
    calibration   fits what the paper does not print
    simulation    runs one batch of an experiment
    analysis      reduces the runs to small tables, the summaries
    summaries     looks up and words those tables, for the five parts below
    plotting      what the figures share
    figures/      one module a figure, with `draw`; its docstring is the caption
    tables/       one module a table, with `build`; its docstring is the caption
    claims/       `evaluate` gives the rows of the scorecard
    answer        the question, and its answer in the numbers of this run

A step reruns when any module that it imports changes, so a simulation imports nothing from
`analysis` onwards, nor `settings`. A combination of an experiment's levels is a treatment. Stored
runs number it in the column `scenario`, which has nothing to do with a user's scenario.
"""

# The levels of the column `model`. "Ecology" is the papers' word for a model without evolution.
MODELS = EVOLUTION, ECOLOGY = ("evolution", "ecology")
