"""Blocks against numpy, which is what they should mean."""

import os
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from fishevo._engine.block_access import load, load_rows, store
from fishevo._engine.blocks import FEATURES, PART, WIDTH, lane_sum, padded, where
from fishevo._engine.compilation import kernel
from fishevo._engine.storage import before, list_kept, move_kept

NUMBERS = arrays(np.float32, WIDTH, elements=st.floats(width=32))
SCORES = st.lists(st.sampled_from([0.0, 0.999, 1.0, 7.0, np.inf, np.nan]), max_size=70)


@kernel
def computed(first, second):
    a, b, results = load(first, 0), load(second, 0), np.empty((8, WIDTH), np.float32)
    for row, block in enumerate((a + b, a - 0.1, 3 * b, a / b)):
        store(results, (row, 0), block)
    for row, mask in enumerate((a < b, (a > 0) & (b >= a), ~(a == b), (a < 0) | (b < 0))):
        store(results, (4 + row, 0), where(mask, a, 7))
    return results, lane_sum(where((a > -1e6) & (a < 1e6), a, 0))


@kernel
def packed(table, start, end, to):
    columns, found = np.empty(padded(end - start), np.uint32), 0
    for i in range(start, end, WIDTH):
        kept = before(i, end) & (load(table, (0, i)) < 1)
        found = list_kept(columns, found, i, kept)
        to = move_kept(table, table.shape[0], i, kept, to)
    return columns[:found], to


@kernel
def transposed(table, rows):
    result = np.empty((4, WIDTH), np.float32)
    for column, block in enumerate(load_rows(table, rows, 3)):
        store(result, (column, 0), block)
    return result


@given(NUMBERS, NUMBERS)
def test_operators_give_the_bits_of_single_precision(a, b):
    results, total = computed(a, b)
    with np.errstate(all="ignore"):
        values = [a + b, a - np.float32(0.1), 3 * b, a / b]
    masks = [a < b, (a > 0) & (b >= a), a != b, (a < 0) | (b < 0)]
    np.testing.assert_array_equal(results, values + [np.where(mask, a, 7) for mask in masks])
    np.testing.assert_allclose(total, a[np.abs(a) < 1e6].sum(dtype=float), atol=1e-8)


@given(SCORES, st.integers(1, 4), st.integers(0, 20), st.integers(0, 20))
def test_packing_keeps_the_survivors_in_order_and_touches_no_other_block(scores, rows, to, gap):
    start, end = to + gap, to + gap + len(scores)
    original = np.arange(rows * (end + 2 * WIDTH), dtype=np.float32).reshape(rows, -1)
    original[0] = -original[0]  # Lanes beyond the end would pass for survivors.
    original[0, start:end] = scores
    table, beyond = original.copy(), start + padded(len(scores))

    columns, packed_end = packed(table, start, end, to)

    np.testing.assert_array_equal(columns, start + np.flatnonzero(original[0, start:end] < 1))
    np.testing.assert_array_equal(table[:, to:packed_end], original[:, columns])
    np.testing.assert_array_equal(table[:, :to], original[:, :to])
    np.testing.assert_array_equal(table[:, beyond:], original[:, beyond:])


@given(arrays(np.uint32, WIDTH + 3, elements=st.integers(0, 29)))
def test_rows_of_four_arrive_as_columns(rows):
    table = np.arange(120, dtype=np.float32).reshape(30, 4)
    np.testing.assert_array_equal(transposed(table, rows), table[rows[3:]].T)


def run_apart(*arguments, **settings):
    command = [sys.executable, *arguments]
    return subprocess.run(
        command, env=os.environ | settings, capture_output=True, text=True, check=False
    )


@pytest.mark.parametrize("features", ["", "+avx2"])
def test_narrower_processors_give_the_same(features):
    if features and not (features in FEATURES and PART == WIDTH):
        pytest.skip("needs a processor with AVX-512")
    settings = {"NUMBA_CPU_NAME": "generic", "NUMBA_CPU_FEATURES": features}
    result = run_apart(
        "-m", "pytest", "-q", __file__, "-k", "not processors and not bounds", **settings
    )
    assert result.returncode == 0, result.stdout[-4000:]


PACKED_FOR_ANOTHER_TARGET = """
import sys
from llvmlite import binding, ir
from numba.core.codegen import CPUCodegen

CPUCodegen.magic_tuple = lambda _: (sys.argv[1], "generic", "")
from fishevo._engine.block_access import _packed

part = ir.VectorType(ir.FloatType(), 8)
function = ir.Function(ir.Module(), ir.FunctionType(part, [part, ir.IntType(64)]), "packed")
builder = ir.IRBuilder(function.append_basic_block())
builder.ret(builder.bitcast(_packed(builder, *function.args), part))
binding.initialize_all_targets()
binding.initialize_all_asmprinters()
machine = binding.Target.from_triple(sys.argv[1]).create_target_machine()
print(machine.emit_assembly(binding.parse_assembly(str(function.module))))
"""


@pytest.mark.parametrize("triple", ["arm64-apple-darwin23.0.0", "aarch64-unknown-linux-gnu"])
def test_arm_processors_pack_by_table_lookup_though_they_list_no_features(triple):
    """`make test-arm` runs that code."""
    result = run_apart("-c", PACKED_FOR_ANOTHER_TARGET, triple)
    assert result.stdout.count("\ttbl") == 2, result.stderr


def test_the_bounds_check_sees_a_block_that_overhangs_its_table():
    code = f"""
import numpy, runpy
runpy.run_path({__file__!r})["packed"](numpy.zeros((2, 31), numpy.float32), 0, 17, 0)
"""
    assert "IndexError" in run_apart("-c", code, NUMBA_BOUNDSCHECK="1").stderr
