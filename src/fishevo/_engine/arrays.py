"""Type names for the kernels' signatures."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Singles: TypeAlias = NDArray[np.float32]
Doubles: TypeAlias = NDArray[np.float64]
Words: TypeAlias = NDArray[np.uint32]
Integers: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]
# Unlike an array, a tuple is passed between kernels without counting references to it.
PerTrait: TypeAlias = tuple[float, ...]

# Scalars inside compiled code follow numba's promotion rules, which numpy's stubs do not describe.
Single: TypeAlias = Any
Word: TypeAlias = Any
Block: TypeAlias = Any  # See `blocks`.
