import pickle
import sys

import networkx
import pandas
import pytest

import arcbound


def test_frames_give_what_their_files_do(instances):
    for name in ("archipelago", "supply-chain", "seasons", "city"):
        frames = {file.stem: pandas.read_csv(file) for file in (instances / name).glob("*.csv")}

        assert arcbound.solve(**frames, gap=0).objective == pytest.approx(
            arcbound.solve(instances / name, gap=0).objective
        )


def test_without_pandas_a_table_is_a_list_of_dicts(triangle, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)

    plan = arcbound.solve(**triangle)

    assert [(row["from"], row["to"], row["amount"]) for row in plan.flows] == [
        ("A", "B", 10),
        ("B", "C", 10),
    ]
    assert plan.open_hubs == []


def test_a_graph_has_the_arcs_and_keeps_its_nodes():
    graph = networkx.grid_2d_graph(2, 3)
    networkx.set_edge_attributes(graph, 5, "fixed_cost")
    networkx.set_edge_attributes(graph, 1, "unit_cost")
    networkx.set_node_attributes(graph, {node: node for node in graph}, "pos")
    demands = [{"origin": (0, 2), "destination": (0, 0), "amount": 2}]

    plan = arcbound.solve(graph, demands=demands)

    assert plan.objective == 14
    assert set(plan.open_arcs["from"]) | set(plan.open_arcs["to"]) == {(0, 0), (0, 1), (0, 2)}


def test_a_directed_multigraph_has_parallel_one_way_arcs():
    graph = networkx.MultiDiGraph()
    graph.add_edge(1, 2, fixed_cost=5, unit_cost=0, capacity=3)
    graph.add_edge(1, 2, fixed_cost=7, unit_cost=0, capacity=3)
    graph.add_edge(2, 1, fixed_cost=1, unit_cost=0)

    plan = arcbound.solve(arcs=graph, demands=[{"origin": 1, "destination": 2, "amount": 4}])

    assert plan.objective == 12


def test_an_index_may_hold_a_column_or_a_matrixs_origins(triangle):
    arcs = pandas.DataFrame(triangle["arcs"]).set_index(["from", "to"])
    matrix = pandas.DataFrame(0, index=list("ABC"), columns=list("ABC"))
    matrix.loc["A", "C"] = 10

    with pytest.warns(arcbound.ArcboundWarning, match="^demands: .*matrix"):
        assert arcbound.solve(arcs=arcs, demands=matrix).objective == 220


@pytest.mark.parametrize("amount", [1.234, 1234.567, 0.001, 1e-7, 1e12, 12.5])
def test_numbers_arrive_as_they_are(amount):
    arcs = [{"from": 1, "to": 2, "fixed_cost": 0, "unit_cost": 1, "capacity": float("inf")}]
    demands = pandas.DataFrame({"origin": [1.0], "destination": [2], "amount": [amount]})

    assert arcbound.solve(arcs=arcs, demands=demands).flows["amount"].tolist() == [amount]


@pytest.mark.parametrize(
    "name",
    ["=1+1", "'=x", "-", "007", "NA", "None", 'a "b", c;d', "Łódź 東京", "<script>", "Total"],
)
def test_text_stays_text(name):
    arcs = [{"from": name, "to": "B", "fixed_cost": 1, "unit_cost": 1, "name": name}]

    plan = arcbound.solve(arcs=arcs, demands=[{"origin": name, "destination": "B", "amount": 1}])

    assert plan.open_arcs[["name", "from"]].values.tolist() == [[name, name]]


def test_bad_input_names_the_table_the_row_and_the_column(triangle):
    arcs = pandas.DataFrame(triangle["arcs"], index=[7, 8, 9])
    arcs["name"] = ["two\nlines", "b", "c"]
    arcs.loc[9, "unit_cost"] = -1

    with pytest.raises(arcbound.InputError, match=r"^arcs, row 9: column 'unit_cost'") as raised:
        arcbound.solve(arcs=arcs, demands=triangle["demands"])

    for error in (raised.value, pickle.loads(pickle.dumps(raised.value))):
        assert (error.table, error.row, error.column) == ("arcs", 9, "unit_cost")


def test_so_does_bad_input_in_a_list_or_a_file(triangle, tmp_path):
    with pytest.raises(arcbound.InputError) as raised:
        arcbound.solve(arcs=triangle["arcs"], demands=[{"from": "A", "to": "Z", "amount": 1}])
    assert (raised.value.table, raised.value.row, raised.value.column) == ("demands", 0, "to")

    file = tmp_path / "mine.csv"
    file.write_text("origin,destination,amount\nA,C,1\nA,B,many\n")
    with pytest.raises(arcbound.InputError, match=r"^demands, line 3") as raised:
        arcbound.solve(arcs=triangle["arcs"], demands=file)
    assert (raised.value.row, raised.value.column) == (3, "amount")


def test_notes_become_warnings_at_the_callers_line(triangle):
    triangle["arcs"][0]["colour"] = "red"

    with pytest.warns(arcbound.ArcboundWarning, match="^arcs: .*colour") as caught:
        plan = arcbound.solve(**triangle)

    assert caught[0].filename == __file__
    assert plan.notes == [str(warning.message) for warning in caught]
