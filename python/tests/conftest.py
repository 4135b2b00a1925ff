from pathlib import Path

import pytest

INSTANCES = Path(__file__).resolve().parents[2] / "instances"


@pytest.fixture
def instances():
    return INSTANCES


@pytest.fixture
def triangle():
    """The two short links cost 200 + 2 * 10 * 1, and the direct one 150 + 10 * 9."""
    return {
        "arcs": [
            {"from": "A", "to": "B", "fixed_cost": 100, "unit_cost": 1},
            {"from": "B", "to": "C", "fixed_cost": 100, "unit_cost": 1},
            {"from": "A", "to": "C", "fixed_cost": 150, "unit_cost": 9},
        ],
        "demands": [{"origin": "A", "destination": "C", "amount": 10}],
    }


@pytest.fixture
def hard():
    """An instance that no test could wait for."""
    nodes = range(24)
    pairs = [(i, j) for i in nodes for j in nodes if i != j]
    return {
        "arcs": [
            {"from": i, "to": j, "fixed_cost": 900 + (i * 37 + j * 91) % 200}
            | {"unit_cost": 1 + (i * j) % 5, "capacity": 70}
            for i, j in pairs
        ],
        "demands": [
            {"origin": i, "destination": j, "amount": 3 + (i + 5 * j) % 11} for i, j in pairs[::2]
        ],
    }
