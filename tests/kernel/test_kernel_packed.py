"""The compact form of an expansion."""

import gc
import pickle
from collections.abc import Mapping

import pytest
from oracles.inputs import perm

from sage_weakeg import kernel

SAMPLES = [
    {},
    {(): 3},
    {(1, 0, 2): -1, (300,): 5},
    {(0, 1): 2**200, (2,): -1},
    kernel.key_expansion(perm(16, 1)),
]


@pytest.mark.parametrize("terms", SAMPLES, ids=len)
def test_it_is_the_same_mapping(terms):
    packed = kernel.PackedExpansion(terms)
    assert isinstance(packed, Mapping)
    assert packed == terms == packed.to_dict() == dict(packed) == dict(packed.items())
    assert packed != {**terms, (7, 7): 1}
    assert list(zip(packed.keys(), packed.values(), strict=True)) == list(packed.items())
    assert all(packed[(*a, 0)] == c for a, c in terms.items())
    assert pickle.loads(pickle.dumps(packed)) == terms
    for missing in [(7, 7), (256,), (1,) * 99, (-1,), "a", None]:
        assert missing not in packed and packed.get(missing, 0) == 0
        with pytest.raises(KeyError):
            packed[missing]


@pytest.mark.parametrize("terms", SAMPLES, ids=len)
def test_numpy_views_outlive_it(terms):
    packed = kernel.PackedExpansion(terms)
    indices, coefficients, width = packed.indices(), packed.coefficients(), packed.width
    del packed
    gc.collect()
    padded = {a + (0,) * (width - len(a)): c for a, c in terms.items()}
    assert dict(zip(map(tuple, indices.tolist()), coefficients.tolist(), strict=True)) == padded
    assert not indices.flags.writeable


@pytest.mark.parametrize("field", [1, 2, 3])
@pytest.mark.parametrize("value", [-1, 2**31, 2**63, 10**40])
def test_a_damaged_pickle_is_refused(field, value):
    restore, state = kernel.PackedExpansion({(2, 1): 5}).__reduce__()
    with pytest.raises(ValueError, match="not a saved PackedExpansion"):
        restore(*state[:field], value, *state[field + 1 :])


def test_it_cannot_be_changed():
    packed = kernel.key_monomials([0, 1], compact=True)
    with pytest.raises(TypeError):
        packed.__init__({})
    with pytest.raises(TypeError):
        packed[(1,)] = 2
    assert packed == {(1,): 1, (0, 1): 1}


@pytest.mark.parametrize("enabled", [True, False])
def test_the_garbage_collector_is_left_as_it_was(enabled):
    (gc.enable if enabled else gc.disable)()
    try:
        kernel.key_expansion(perm(12, 0))
        assert gc.isenabled() == enabled
    finally:
        gc.enable()
