"""The two-parameter harvest control rule."""

from fishevo._engine.compilation import kernel


@kernel
def control_rule_f(ssb_kt: float, f_max: float, ssb_trigger_kt: float) -> float:
    """Fishing mortality: f_max from the trigger upwards, falling linearly to zero below it.

    The trigger is B_max of Eikeset et al. (2013). If it is zero, fishing mortality is constant.
    """
    return f_max if ssb_kt >= ssb_trigger_kt else f_max * ssb_kt / ssb_trigger_kt
