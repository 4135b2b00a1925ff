import html
import pickle
import re
from pathlib import Path

import pytest

import arcbound


def test_solves_and_gives_tables(triangle):
    plan = arcbound.solve(**triangle)

    assert (plan.status, plan.objective, plan.spend) == ("optimal", 220, 200)
    assert 220 * (1 - 1e-4) <= plan.bound <= 220
    assert plan.gap <= 1e-4
    assert plan.open_arcs[["from", "to", "flow"]].values.tolist() == [
        ["A", "B", 10],
        ["B", "C", 10],
    ]
    assert plan.flows["cost"].sum() == 20
    assert plan.routes["places"].tolist() == ["A > B > C"]
    assert plan.open_hubs.empty


def test_keywords_are_the_options(triangle):
    assert arcbound.solve(**triangle, budget=1, time_limit=float("inf"), gap=None).objective == 240
    assert arcbound.solve(**triangle, best=2).json["alternatives"][1]["objective"] == 240
    nothing = arcbound.solve(**triangle, spend_limit=149.5)
    assert (nothing.status, nothing.objective) == ("infeasible", None)
    assert nothing.reason


def test_a_path_is_relative_to_the_present_directory(instances, monkeypatch, tmp_path):
    whole = arcbound.solve(instances / "valley.dow", budget=12)
    monkeypatch.chdir(instances)

    assert arcbound.solve("valley.dow", budget=12).objective == whole.objective == 6668
    monkeypatch.chdir(tmp_path)
    plan = arcbound.solve(instances / "valley.dow", csv="out", report="page.html")
    assert Path("page.html").read_text("utf-8") == plan.report
    assert plan.open_arcs["saving"].notna().all()


def test_a_plan_is_a_result_a_table_or_a_file(triangle, tmp_path):
    direct = arcbound.solve(**triangle, budget=1)
    direct.save(tmp_path / "direct.json")

    for plan in (direct, direct.open_arcs, [{"from": "A", "to": "C"}], tmp_path / "direct.json"):
        assert arcbound.evaluate(**triangle, plan=plan).objective == 240
    assert arcbound.evaluate(**triangle, plan="nothing").status == "infeasible"
    changes = arcbound.solve(**triangle, baseline=direct).changes
    assert sorted(changes["change"]) == ["added", "added", "removed"]


def test_frontier_and_bound(triangle):
    seen = []
    curve = arcbound.frontier(**triangle, progress=seen.append)

    assert curve.points[["budget", "objective"]].values.tolist() == [[1, 240], [2, 220]]
    assert (1, 240) in [(point.budget, point.objective) for point in seen]
    assert arcbound.bound(**triangle).bound == pytest.approx(220)


def test_verify_checks_the_design_and_the_proof(triangle, tmp_path):
    proof = tmp_path / "proof"
    plan = arcbound.solve(**triangle, certificate=proof)

    verdict = arcbound.verify(**triangle, solution=plan, certificate=proof)
    assert verdict
    assert verdict.certified_bound == pytest.approx(220, rel=1e-4)
    assert "budget" in arcbound.verify(**triangle, solution=plan, budget=1).faults[0]
    with pytest.warns(arcbound.ArcboundWarning, match="'optimal' is not checked"):
        assert arcbound.verify(**triangle, solution=plan)


def test_a_notebook_shows_the_report(triangle):
    plan = pickle.loads(pickle.dumps(arcbound.solve(**triangle)))

    page = re.fullmatch(r'<iframe [^>]*srcdoc="([^"]*)"[^>]*></iframe>', plan._repr_html_())
    assert html.unescape(page[1]).lower().startswith("<!doctype html>")
    assert repr(plan).startswith("Result(status='optimal', objective=220")
    assert arcbound.solve(**triangle, report=False)._repr_html_() is None


def test_a_wrong_call_says_what_is_wrong(triangle):
    with pytest.raises(TypeError, match="did you mean 'time_limit'"):
        arcbound.solve(**triangle, timelimit=1)
    with pytest.raises(TypeError, match="needs a plan"):
        arcbound.evaluate(**triangle)
    with pytest.raises(TypeError, match="demands="):
        arcbound.solve(arcs=triangle["arcs"])
    with pytest.raises(arcbound.InputError, match="gap"):
        arcbound.solve(**triangle, gap=2)
    with pytest.raises(arcbound.InputError, match="no such file"):
        arcbound.solve("missing.dow")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a full device")
def test_a_file_that_fails_does_not_lose_the_answer(triangle):
    with pytest.warns(arcbound.ArcboundWarning, match="cannot be written"):
        assert len(arcbound.solve(**triangle, output="/dev/full").open_arcs) == 2


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_examples_run(page, instances, monkeypatch, capsys):
    monkeypatch.chdir(instances.parent)
    examples = re.findall(r"```python\n(.*?)```", Path(page).read_text("utf-8"), re.DOTALL)

    exec("\n".join(examples), {})

    assert "optimal" in capsys.readouterr().out


def test_rules_for_paths() -> None:
    arcs = [
        {"from": a, "to": b, "fixed_cost": cost, "unit_cost": 0, "capacity": 10, "time": time}
        for a, b, cost, time in [("a", "b", 1, 4), ("b", "c", 1, 4), ("a", "c", 9, 3)]
    ]
    demand = {"origin": "a", "destination": "c", "amount": 5}
    untimed = [{name: cell for name, cell in arc.items() if name != "time"} for arc in arcs]
    assert arcbound.solve(arcs=untimed, demands=[demand], single_path=True).objective == 2
    assert arcbound.solve(arcs=untimed, demands=[demand], max_hops=1).objective == 9
    plan = arcbound.solve(arcs=arcs, demands=[demand | {"max_time": 7, "single_path": True}])
    assert plan.objective == 9
    assert list(plan.routes["time"]) == [3]
