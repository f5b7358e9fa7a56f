"""Tries a reading of Zimmermann & Jørgensen (2015) that needs no fitted constant, beside ours."""

from fishevo._fishery.effort_economy import EffortEconomy
from fishevo._models.cod_npv.parameters import Biology
from fishevo._studies import MODELS
from fishevo._studies.zimmermann2015 import published
from fishevo._studies.zimmermann2015.calibration import overfish
from fishevo._studies.zimmermann2015.costs import main_cost
from fishevo._studies.zimmermann2015.protocol import HIGH_F, MAIN_L50_CM, STARTS, Overfishing

READINGS = {
    "Our reading": Biology().with_recruitment_factor(2.5),
    "δ_MSR = 1.5, no factor": Biology(segregation_sd_years=1.5).with_recruitment_factor(1),
}
YEARS = 1000


def main() -> None:
    """Print c over the calibration's years, and the fate of the runs of Fig. S2."""
    youngest, oldest = published.OVERFISHED_MATURATION_AGE_YEARS
    for name, parameters in READINGS.items():
        stock, record, _ = overfished = overfish(parameters, Overfishing())
        ages = record["maturation_age_years"]
        years = record[(ages >= youngest) & (ages <= oldest) & (record["catch_kg"] > 0)]
        costs = [main_cost(EffortEconomy(), year).coefficient_nok for year in years]
        at_middle = main_cost(EffortEconomy(), overfished.state).coefficient_nok
        print(f"{name}: c is {at_middle:.1f}, and from {min(costs):.1f} to {max(costs):.1f}")
        for start in STARTS:
            for model in MODELS:
                extinct = stock.run(start, model, HIGH_F, MAIN_L50_CM, YEARS).record()["extinct"]
                fate = f"collapses in year {extinct.argmax()}" if extinct[-1] else "lasts"
                print(f"  {start}, {model}: {fate} at F = {HIGH_F}")


if __name__ == "__main__":
    main()
