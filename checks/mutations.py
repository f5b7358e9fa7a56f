"""Plants one-line bugs in the tuned kernels, and reports those that the agreement tests miss.

python checks/mutations.py [MODEL | MODEL:NUMBER ...]

Each bug is planted alone, in a temporary copy of the project. The exit status is 1 on a miss.
"""

import argparse
import io
import multiprocessing
import os
import shutil
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
MODELS = Path("src/fishevo/_models")

# The test of the comparisons' own power is left out: its failure would be no catch.
_PYTEST_OPTIONS = ("-x", "-q", "--tb=line", "-k", "not one_wrong_parameter")

# For each model: a file of its package, text that stands there once, and what replaces it.
MUTATIONS = {
    "charr": [
        ("tuned/reproduction.py", "fma(slopes[i], ages[i], ", "fma(slopes[i], ages[i] - ONE, "),
        ("tuned/reproduction.py", "life.male_success_exponent", "life.female_success_exponent"),
        ("tuned/reproduction.py", "uint32(words[i] >> 8 & 1)", "uint32(0)"),
        ("tuned/reproduction.py", "float32(life.mutation_cv)", "float32(life.environmental_cv)"),
        ("tuned/annual_cycle.py", "appetite(life, masses) + of_recruits", "appetite(life, masses)"),
        ("tuned/growth.py", "= states[i] * gonad_share * rest", "= gonad_share * rest"),
        ("tuned/growth.py", "fma(noise, gains[i], fed)", "fma(noise * noise, gains[i], fed)"),
        ("tuned/mortality.py", "reversible[i] / masses[i]", "ONE / float32(1.6)"),
        ("tuned/mortality.py", "if lengths[i] >= limit", "if result[i] >= limit"),
        ("tuned/mortality.py", "biomass_g, year.ssb_kg)", "biomass_g, year.biomass_kg)"),
        ("life_history.py", "(p.resource_rate_per_day * p.prey_mass_g", "(0.1 * p.prey_mass_g"),
    ],
    "cod_npv": [
        ("factorised.py", "_years_later(survival * life.gonad_", "_years_later(life.gonad_"),
        ("factorised.py", "    selected[0] = 0\n", ""),
        ("factorised.py", "(age >= RECRUITMENT_AGE)", "(age > RECRUITMENT_AGE)"),
        ("renewal.py", "<= tables.collapse_kg", "<= 0.5 * tables.collapse_kg"),
        ("renewal.py", "shares[midparent] = 1 / total", "shares[midparent] = 1 / max(total, 9.0)"),
        ("life_table.py", "age >= maturation_ages, np.min", "age > maturation_ages, np.min"),
        ("life_table.py", "biology.growth_mass_coefficient_g", "biology.mass_coefficient_g"),
        ("life_table.py", "natural_mortality(p, mean_length)", "natural_mortality(p, length)"),
        ("life_table.py", "maturation_ages[:-1] + 0.5", "maturation_ages[:-1] + 1.0"),
        ("simulation.py", "abundance, schedule.l50_cm[t]", "abundance, schedule.l50_cm[0]"),
    ],
    "cod_recovery": [
        ("tuned/maturation.py", "fma(slopes, ages, ", "fma(slopes, ages - 1, "),
        ("tuned/maturation.py", "fma(sd * pending[i], ", "fma(sd, "),
        ("tuned/maturation.py", "(life.expression_sd[GSI]), ", "(life.inheritance_sd[GSI]), "),
        ("tuned/growth.py", "mean * life.individual_growth_sd", "mean * life.shared_growth_sd"),
        ("tuned/growth.py", "(at_least(sizes - gain, 0) * b2)", "(sizes * b2)"),
        ("tuned/growth.py", "HALF * (load(fish, (LENGTH, i)) + lengths)", "lengths"),
        ("tuned/mortality.py", "masses * (fished / mortality)", "masses"),
        ("tuned/reproduction.py", "mothers[:pairs], fathers[:pairs]", "mothers[:pairs], mothers"),
        ("tuned/reproduction.py", "= predation * life.foraging_coeff", "= life.foraging_coeff"),
        (
            "tuned/annual_cycle.py",
            "stock.adult_g * life",
            "(stock.adult_g + stock.juvenile_g) * life",
        ),
        ("tuned/annual_cycle.py", "(ages < life.max_age)", "(ages < life.max_age - 1)"),
    ],
    "nea_cod": [
        ("tuned/maturation.py", "(PMRN_SLOPE, i)), age, ", "(PMRN_SLOPE, i)), age - 1, "),
        ("tuned/maturation.py", "hidden_sd[age, trait]", "0.0"),
        (
            "tuned/growth.py",
            "fma(capacities, factor, -loss)",
            "(capacities - loss) * factor * factor",
        ),
        ("tuned/growth.py", "life.environmental_sd[GSI]", "life.genetic_sd[GSI]"),
        ("tuned/growth.py", "1 / (3 * life.gonad_conversion)", "life.gonad_conversion / 3"),
        ("tuned/mortality.py", "(ages >= max_age, 1, 0)", "(ages >= max_age - 1, 1, 0)"),
        ("tuned/mortality.py", "(LENGTH, i)) >= limit_cm)\n", "(LENGTH, i)) >= limit_cm + 1)\n"),
        ("tuned/reproduction.py", "(lanes, of_males, ", "(lanes, of_females, "),
        ("tuned/reproduction.py", "math.sqrt(0.5) if", "0.5 if"),
        ("tuned/annual_cycle.py", "year.f * life.feeding_ground_share", "year.f * 0.75"),
        ("tuned/annual_cycle.py", "    if cost > 0:", "    if cost < 0:"),
        ("tuned/annual_cycle.py", "RECRUITMENT_AGE <= age < life", "RECRUITMENT_AGE < age < life"),
    ],
}


def _first_failure(model: str) -> str | None:
    """The first agreement test of the model that fails, if any does."""
    # A new cache, so that no machine code of another version can stand in.
    os.environ["NUMBA_CACHE_DIR"] = tempfile.mkdtemp(dir=".")
    with redirect_stdout(io.StringIO()) as output:
        status = pytest.main([*_PYTEST_OPTIONS, f"tests/models/{model}/test_agreement.py"])
    report = output.getvalue()
    if status == pytest.ExitCode.OK:
        return None
    if "AssertionError" not in report:  # A mutant that does not compile says nothing of the tests.
        sys.exit(f"The tests of {model} ended without a comparison failing:\n{report[-3000:]}")
    return report.rpartition("FAILED ")[2].splitlines()[0].partition("::")[2].partition(" - ")[0]


def _first_failure_after_edit(model: str, file: str) -> str | None:
    """Forget only the modules that the edit reaches, so that the others need no compiling."""
    from fishevo._source import dependencies

    package = f"fishevo._models.{model}."
    edited = package + file.removesuffix(".py").replace("/", ".")
    for name in list(sys.modules):
        if name.endswith("test_agreement"):
            del sys.modules[name]
        elif name.startswith(package) and edited in dependencies(name):
            parent, _, child = name.rpartition(".")
            delattr(sys.modules[parent], child)
            del sys.modules[name]
    return _first_failure(model)


def main() -> None:
    """Print a line for each bug, and the number caught."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("only", nargs="*", help="models or single bugs, as charr or charr:3")
    only = set(parser.parse_args().only)
    bugs = {
        (model, f"{model}:{number}"): mutation
        for model, mutations in MUTATIONS.items()
        for number, mutation in enumerate(mutations, 1)
    }
    if unknown := only.difference(*bugs):
        parser.error(f"no such model or bug: {', '.join(sorted(unknown))}")
    bugs = {names: bug for names, bug in bugs.items() if not only or only.intersection(names)}
    for (model, name), (file, old, _) in bugs.items():
        path = ROOT / MODELS / model / file
        count = path.read_text(encoding="utf-8").count(old) if path.is_file() else 0
        if count != 1:
            sys.exit(f"{name}: {old!r} stands {count} times in {path}. Update MUTATIONS.")

    caught, sound = 0, set()
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder)
        for part in ("src", "tests"):
            shutil.copytree(ROOT / part, project / part, ignore=shutil.ignore_patterns("*.pyc"))
        shutil.copy(ROOT / "pyproject.toml", project)
        os.chdir(project)
        os.environ["NUMBA_OPT"] = "1"  # Compiles sooner.
        sys.path.insert(0, str(project / "src"))
        sys.dont_write_bytecode = True
        for (model, name), (file, old, new) in bugs.items():
            if model not in sound and (failure := _first_failure(model)):
                sys.exit(f"{model}: {failure} fails without any mutation.")
            sound.add(model)
            path = project / MODELS / model / file
            original = path.read_text(encoding="utf-8")
            path.write_text(original.replace(old, new), encoding="utf-8")
            with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as child:
                failure = child.submit(_first_failure_after_edit, model, file).result()
            path.write_text(original, encoding="utf-8")
            caught += failure is not None
            verdict = f"caught by {failure}" if failure else "MISSED"
            print(f"{name} {file}, {old.strip()!r} to {new.strip()!r}: {verdict}", flush=True)
    print(f"{caught} of {len(bugs)} caught.")
    sys.exit(caught < len(bugs))


if __name__ == "__main__":
    main()
