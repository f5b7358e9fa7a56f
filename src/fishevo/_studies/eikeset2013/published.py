"""The numbers in the supplement of Eikeset et al. (2013), for comparison and calibration."""

import math

import pandas as pd

HISTORIC_MEAN_F = 0.68

FLEET = {"demand_intercept": 18.88, "demand_slope": 1.19e-8, "optimal_effort": 66_712.0}

_NONE = math.nan

TABLE_S2 = pd.DataFrame(
    [
        ("evolution", 0.00, 0.33, 100, 0.33, 467, 60, 801, 163, 96.0),
        ("evolution", 0.02, 0.34, 20, 0.34, 469, 60, 767, 163, 25.4),
        ("evolution", 0.04, 0.35, 20, 0.35, 470, 60, 735, 155, 12.6),
        ("ecology", 0.00, 0.33, 40, 0.33, 439, 48, 670, 125, 94.7),
        ("ecology", 0.02, 0.35, 100, 0.35, 443, 48, 643, 118, 25.3),
        ("ecology", 0.04, 0.36, 100, 0.36, 445, 48, 618, 114, 12.6),
    ],
    columns=[
        "model", "discount_rate", "f_max", "b_max_kt", "mean_f",
        "tac_kt", "tac_sd_kt", "ssb_kt", "ssb_sd_kt", "npv_busd",
    ],
).set_index(["model", "discount_rate"])  # fmt: skip

TABLE_S3 = pd.DataFrame(
    [
        (0.2, "evolution", 400, 55, 2686, 375, 25.7, 30.5, 23.1),
        (0.2, "ecology", 375, 42, 2503, 277, 24.6, 29.2, 23.0),
        (0.4, "evolution", 473, 60, 1779, 216, 27.3, 31.5, 25.2),
        (0.4, "ecology", 449, 51, 1711, 178, 26.47, 30.8, 25.1),
        (0.6, "evolution", 429, 70, 1208, 176, 21.41, 23.8, 21.6),
        (0.6, "ecology", 427, 66, 1246, 164, 22.1, 24.8, 22.3),
        (0.8, "evolution", 335, 90, 800, 191, 13.0, 13.9, 14.7),
        (0.8, "ecology", 354, 85, 889, 176, 15.10, 16.6, 16.7),
    ],
    columns=[
        "f", "model", "tac_kt", "tac_sd_kt", "biomass_kt", "biomass_sd_kt",
        "npv_constant_price_busd", "npv_weight_price_busd", "npv_busd",
    ],
).set_index(["f", "model"])  # fmt: skip

TABLE_S4 = pd.DataFrame(
    [
        ("evolution", HISTORIC_MEAN_F, 360, 95, 267, 365, 1103, 562, 17.8),
        ("ecology", HISTORIC_MEAN_F, 370, 93, 260, 356, 1167, 526, 18.6),
    ],
    columns=[
        "model", "mean_f", "tac_kt", "tac_sd_kt", "ssb_kt", "ssb_sd_kt",
        "biomass_kt", "biomass_sd_kt", "npv_busd",
    ],
).set_index("model")  # fmt: skip

# The SD of 154 is as printed. Table S3 gives 55 for the same runs, which is what is scored.
TABLE_S5 = pd.DataFrame(
    [
        (25, 0.2, "evolution", 337, 48, 2026, 309, 20.7),
        (25, 0.2, "ecology", 310, 34, 1852, 221, 20.2),
        (25, 0.4, "evolution", 325, 58, 1034, 191, 16.9),
        (25, 0.4, "ecology", 283, 49, 896, 159, 15.5),
        (25, 0.6, "evolution", 217, 79, 487, 183, 6.4),
        (25, 0.6, "ecology", 170, 79, 385, 184, 4.51),
        (25, 0.8, "evolution", _NONE, _NONE, _NONE, _NONE, _NONE),
        (25, 0.8, "ecology", _NONE, _NONE, _NONE, _NONE, _NONE),
        (45, 0.2, "evolution", 400, 154, 2689, 374, 23.1),
        (45, 0.2, "ecology", 375, 42, 2505, 276, 23.0),
        (45, 0.4, "evolution", 473, 60, 1778, 216, 25.2),
        (45, 0.4, "ecology", 449, 51, 1709, 178, 25.1),
        (45, 0.6, "evolution", 429, 69, 1208, 176, 21.6),
        (45, 0.6, "ecology", 426, 66, 1245, 165, 22.3),
        (45, 0.8, "evolution", 335, 91, 798, 193, 14.7),
        (45, 0.8, "ecology", 354, 86, 888, 178, 16.7),
        (85, 0.2, "evolution", 222, 50, 3914, 535, 13.4),
        (85, 0.2, "ecology", 215, 54, 3833, 479, 12.9),
        (85, 0.4, "evolution", 336, 65, 3639, 446, 19.1),
        (85, 0.4, "ecology", 331, 55, 3590, 446, 19.7),
        (85, 0.6, "evolution", 401, 70, 3464, 395, 22.0),
        (85, 0.6, "ecology", 398, 60, 3438, 423, 22.8),
        (85, 0.8, "evolution", 441, 71, 3341, 365, 23.6),
        (85, 0.8, "ecology", 446, 67, 3324, 382, 24.5),
    ],
    columns=[
        "size_limit_cm", "f", "model", "tac_kt", "tac_sd_kt", "biomass_kt", "biomass_sd_kt",
        "npv_busd",
    ],
).set_index(["size_limit_cm", "f", "model"])  # fmt: skip
