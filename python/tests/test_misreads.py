"""Tables as pandas and networkx make them. Each right value is worked out beside its case."""

import io
import tempfile
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import arcbound

pytestmark = pytest.mark.filterwarnings("ignore::arcbound.ArcboundWarning")

OPTIONS = {"threads": 1, "report": False}


def link(tail, head, fixed, unit, **more):
    return {"from": tail, "to": head, "fixed_cost": fixed, "unit_cost": unit, **more}


def want(origin, destination, amount):
    return {"origin": origin, "destination": destination, "amount": amount}


def costs(result, right):
    assert result.objective is not None, result.reason
    assert abs(result.objective - right) <= 1e-6 * right, f"{result.objective}, and not {right}"


def test_partly_named_index():
    """concat names the level of its keys and no other. The scenarios must not arise together."""
    parts = {
        "mild": pd.DataFrame([want("Ashford", "Burley", 12)]),
        "cold": pd.DataFrame([want("Ashford", "Colton", 20)]),
    }
    demands = pd.concat(parts, names=["scenario"])
    arcs = [link("Ashford", "Burley", 100, 1), link("Ashford", "Colton", 60, 2)]
    costs(arcbound.solve(arcs=arcs, demands=demands, **OPTIONS), 100 + 60 + (12 + 2 * 20) / 2)


def test_matrix_from_read_csv():
    """read_csv gives a matrix whole numbers as its index, and texts as its columns."""
    matrix = pd.read_csv(io.StringIO(",1,2,3\n1,1,12,20\n2,1,0,4\n3,2,6,0\n"), index_col=0)
    arcs = [link(1, 2, 100, 1, two_way=True), link(2, 3, 60, 1, two_way=True)]
    costs(
        arcbound.solve(arcs=arcs, demands=matrix, **OPTIONS),
        100 + 60 + 12 + 2 * 20 + 1 + 4 + 2 * 2 + 6,
    )


def test_matrix_rectangular():
    """The origins are other places than the destinations, and the index has no name."""
    matrix = pd.DataFrame(
        [[12, 0], [0, 20]], index=["Ashford", "Burley"], columns=["Colton", "Denby"]
    )
    arcs = [link("Ashford", "Colton", 100, 1), link("Burley", "Denby", 60, 2)]
    costs(arcbound.solve(arcs=arcs, demands=matrix, **OPTIONS), 100 + 60 + 12 + 2 * 20)


def test_matrix_from_pivot_table():
    """With no values=, a pivot table has two levels of columns."""
    rows = pd.DataFrame([want(11, 25, 12), want(11, 33, 20), want(25, 33, 5)])
    matrix = rows.pivot_table(index="origin", columns="destination")
    arcs = [link(11, 25, 100, 1), link(25, 33, 60, 1)]
    costs(arcbound.solve(arcs=arcs, demands=matrix, **OPTIONS), 100 + 60 + 12 + 2 * 20 + 5)


def test_numpy_tuples_in_a_table():
    """A point from an array equals the same point typed by hand, so they are one place."""
    start, middle, end = (0.0, 0.0), (2.5, 1.0), (9.0, 2.5)
    again = tuple(np.array(middle))
    assert again == middle
    arcs = pd.DataFrame(
        [link(start, middle, 100, 1), link(again, end, 60, 1), link(start, end, 900, 1)]
    )
    costs(arcbound.solve(arcs=arcs, demands=[want(start, end, 12)], **OPTIONS), 100 + 60 + 2 * 12)


def test_numpy_tuples_beside_a_graph():
    graph = nx.grid_2d_graph(2, 3)
    nx.set_edge_attributes(graph, 100, "fixed_cost")
    nx.set_edge_attributes(graph, 1, "unit_cost")
    start, end = map(tuple, np.array([[0, 0], [1, 3 - 1]]))
    assert {start, end} <= set(graph)
    costs(arcbound.solve(graph, demands=[want(start, end, 12)], **OPTIONS), 3 * (100 + 12))


def test_float32_columns():
    """Three units carry the demand exactly, as they do if the same frame goes through to_csv."""
    arcs = pd.DataFrame([link("Ashford", "Burley", 100, 0, capacity=0.7, max_units=9)]).astype(
        {"capacity": "float32"}
    )
    costs(arcbound.solve(arcs=arcs, demands=[want("Ashford", "Burley", 2.1)], **OPTIONS), 3 * 100)


def test_table_in_a_packed_file():
    """The command line reads a .csv.gz, and the client must not lose the table."""
    arcs = [
        link("Ashford", "Burley", 0, 1),
        link("Burley", "Colton", 0, 1),
        link("Ashford", "Colton", 0, 50),
    ]
    with tempfile.TemporaryDirectory() as home:
        file = Path(home, "depots.csv.gz")
        pd.DataFrame({"place": ["Burley"], "fixed_cost": [60]}).to_csv(file, index=False)
        result = arcbound.solve(
            arcs=arcs, demands=[want("Ashford", "Colton", 12)], hubs=file, **OPTIONS
        )
    costs(result, 60 + 2 * 12)


def test_places_keep_their_type():
    """A place is the text "25", and some cost happens to be the number 25."""
    arcs = pd.DataFrame([link("11", "25", 25, 0.5), link("25", "33", 777, 0.5)])
    result = arcbound.solve(arcs=arcs, demands=[want("11", "33", 0.25)], **OPTIONS)
    assert result.open_arcs["to"].tolist() == ["25", "33"], result.open_arcs["to"].tolist()


def test_osmnx_two_way_street():
    """A directed graph has an edge for each direction, and each has its capacity once."""
    graph = nx.MultiDiGraph()
    street = {
        "oneway": False,
        "fixed_cost": 0,
        "unit_cost": 1,
        "capacity": 12,
        "status": "existing",
    }
    graph.add_edge(11, 25, reversed=False, **street)
    graph.add_edge(25, 11, reversed=True, **street)
    graph.add_edge(11, 25, oneway=True, reversed=False, fixed_cost=100, unit_cost=1, capacity=12)
    costs(arcbound.solve(graph, demands=[want(11, 25, 12 + 3)], **OPTIONS), 100 + 12 + 3)


def test_osmnx_edge_frame():
    """graph_to_gdfs indexes its edges by u, v and key."""
    index = pd.MultiIndex.from_tuples([(11, 25, 0), (25, 33, 0)], names=["u", "v", "key"])
    edges = pd.DataFrame({"fixed_cost": [100, 60], "unit_cost": 1}, index=index)
    costs(arcbound.solve(arcs=edges, demands=[want(11, 33, 12)], **OPTIONS), 100 + 60 + 2 * 12)


def test_graph_with_gis_attributes():
    """The caller's graph has no attribute twice; the client adds the second."""
    graph = nx.Graph()
    graph.add_node(11, Name="Ashford")
    graph.add_node(25, Name="Burley")
    graph.add_edge(11, 25, fixed_cost=100, unit_cost=1)
    costs(arcbound.solve(graph, demands=[want(11, 25, 12)], **OPTIONS), 100 + 12)


def test_graph_node_with_no_position():
    graph = nx.Graph()
    graph.add_node("Ashford", pos=(1.0, 2.5))
    graph.add_node("Burley", pos=None)
    graph.add_edge("Ashford", "Burley", fixed_cost=60, unit_cost=1)
    costs(arcbound.solve(graph, demands=[want("Ashford", "Burley", 20)], **OPTIONS), 60 + 20)


def test_plan_from_its_own_tables():
    """An answer's tables, put together to be edited, are a plan."""
    tables = {
        "arcs": [link("Ashford", "Burley", 100, 1), link("Burley", "Colton", 0, 1)],
        "hubs": [{"place": "Burley", "fixed_cost": 60}],
        "demands": [want("Ashford", "Colton", 12)],
    }
    first = arcbound.solve(**tables, **OPTIONS)
    plan = pd.concat([first.open_arcs, first.open_hubs], ignore_index=True)
    costs(arcbound.evaluate(plan=plan, **tables, **OPTIONS), 100 + 60 + 2 * 12)


def test_error_names_the_table_at_fault():
    with pytest.raises(arcbound.InputError, match="'Unit'") as refusal:
        arcbound.solve(
            arcs=[link("Ashford", "Burley", 100, 1)],
            sources=[{"Unit": "Ashford"}],
            demands=[{"destination": "Burley", "amount": 12}],
        )
    assert refusal.value.table == "sources"


def test_matrix_whose_columns_are_the_origins():
    matrix = pd.DataFrame(
        [[0, 0], [12, 0]], index=["Ashford", "Burley"], columns=["Ashford", "Burley"]
    )
    matrix.columns.name = "origin"
    arcs = [link("Ashford", "Burley", 100, 1), link("Burley", "Ashford", 900, 1)]
    costs(arcbound.solve(arcs=arcs, demands=matrix, **OPTIONS), 100 + 12)


@pytest.mark.parametrize("hours", [pd.Timedelta(days=2, hours=3), np.timedelta64(3, "h")])
def test_a_duration_is_no_number(hours):
    with pytest.raises(arcbound.InputError, match="a duration") as refusal:
        arcbound.solve(arcs=[link("A", "B", 100, hours)], demands=[want("A", "B", 1)])
    assert refusal.value.column == "unit_cost"


def test_survive_is_true_or_false():
    tables = {"arcs": [link("A", "B", 100, 1)], "demands": [want("A", "B", 1)], "hubs": []}
    assert arcbound.solve(**tables, survive="no").status == "optimal"
    assert arcbound.solve(**tables, survive=np.True_).status == "infeasible"
    with pytest.raises(arcbound.InputError, match="True or False"):
        arcbound.solve(**tables, survive="maybe")


def test_a_column_that_could_matter_is_refused_until_it_is_ignored():
    tables = {"arcs": [link("A", "B", 100, 1, toll=3)], "demands": [want("A", "B", 1)]}
    with pytest.raises(arcbound.InputError, match=r'ignore=\["arcs.toll"\]') as refusal:
        arcbound.solve(**tables)
    assert (refusal.value.table, refusal.value.column) == ("arcs", "toll")
    costs(arcbound.solve(**tables, ignore=["arcs.toll"]), 101)


def test_a_foreign_file_is_no_part_of_the_answer(tmp_path):
    (tmp_path / "changes.csv").write_text("date,what\nMay,paint\n")
    for _ in range(2):
        plan = arcbound.solve(
            arcs=[link("A", "B", 100, 1)], demands=[want("A", "B", 1)], csv=tmp_path
        )
        assert (len(plan.open_arcs), len(plan.changes)) == (1, 0)
