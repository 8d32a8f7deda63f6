import math

import pytest
from ampltoolchain import AMPLException, DataFrame, multidict


def test_values_keep_their_type_and_all_digits(ampl):
    ampl.eval("set S; param p {S} symbolic;")
    data = {"1": 1, 1: "1", -0.1: math.pi, "": math.inf, "é\0😀": 1e300}
    ampl.set["S"], ampl.param["p"] = data, data
    assert ampl.set["S"].members() == list(data)
    assert ampl.param["p"].to_dict() == data
    assert type(ampl.param["p"]["1"]) is int


def test_rows_come_in_the_order_of_display(ampl):
    ampl.eval("set A ordered = {'z', 'a'}; set B = {('y', 2), (10, 1), ('y', 1), (9, 3)}; param p {a in A, (b, c) in B} = c + ord(a) / 10;")
    rows = [(a, b, c, c + place / 10) for place, a in enumerate("za", 1) for b, c in [(9, 3), (10, 1), ("y", 1), ("y", 2)]]
    assert ampl.param["p"].to_list() == ampl.get_data("p").to_list() == rows
    assert [index for index, _ in ampl.param["p"]] == [row[:3] for row in rows]


def test_params_without_values_and_with_defaults(ampl):
    ampl.eval("param p {1..3}; param q {1..3} default 7; param open {Integers} default 0; param none {1..0, 1..2};")
    ampl.param["p"] = ampl.param["q"] = ampl.param["open"] = {2: 5, 3: None}
    assert ampl.get_data("p", "q").to_dict() == {1: (None, 7), 2: (5, 5), 3: (None, 7)}
    assert (ampl.param["p"].to_dict(), ampl.param["open"].to_dict(), ampl.param["none"].to_dict()) == ({2: 5}, {2: 5}, {})
    assert (ampl.param["p"].has_default(), ampl.param["q"].hasDefault()) == (False, True)
    with pytest.raises(AMPLException, match=r"no value for p\[1\]"):
        ampl.param["p"][1]


def test_a_set_may_follow_its_data_and_shrink(ampl):
    ampl.eval("set S; param p {S};")
    ampl.param["p"] = {"a": 1, "b": 2}
    ampl.set["S"] = ["a", "b"]
    assert ampl.get_value("sum {s in S} p[s]") == 3
    ampl.set["S"] = ["b"]
    assert ampl.param["p"].to_dict() == {"b": 2}
    ampl.param["p"] = {"c": 3}
    with pytest.raises(AMPLException, match=r"invalid subscript p\['c'\]"):
        ampl.get_value("p['b']")


def test_lists_and_nested_dictionaries(ampl):
    ampl.eval("param p {{'b', 'a'}, 1..3};")
    ampl.param["p"] = [[1, 2, 3], [4, 5, 6]]
    ampl.param["p"] = {"a": {1: 40}}
    ampl.param["p"] = []
    ampl.param["p"].set(("a", 2), 50)
    assert ampl.param["p"].to_list(skip_index=True) == [40, 50, 6, 1, 2, 3]


@pytest.mark.parametrize(
    ("name", "data", "error", "message"),
    [
        ("p", [[1, 2], [3, 4], [5, 6]], ValueError, "takes 2 by 3 values, and was given 3 by 2"),
        ("p", [1, 2], ValueError, "was given 2"),
        ("p", {1: 2}, ValueError, "takes 2 subscripts, not 1"),
        ("p", {(1, 1): "2"}, ValueError, "row 1 of its data is the string '2'"),
        ("p", {(1, None): 2}, ValueError, "empty key"),
        ("p", {(1, 1): 2, 3: 4}, ValueError, "one form"),
        ("p", {(1, 1): b"2"}, TypeError, "only numbers and strings"),
        ("p", {(1, 1): 2**53 + 1}, ValueError, "cannot hold exactly"),
        ("p", 1, TypeError, "takes 2 subscripts, not 0"),
        ("n", None, ValueError, "no value"),
        ("c", 1, AMPLException, "= assignment"),
        ("x", {1: 5, 3: 5}, KeyError, r"invalid subscript x\[3\]"),
        ("S", "abc", TypeError, "collection"),
        ("S", [1, 2, 1.0], ValueError, "1 twice, in rows 1 and 3"),
        ("S", [(1, 2)], ValueError, "1 component, not 2"),
        ("T", {1: [1], 3: [1]}, KeyError, r"invalid subscript T\[3\]"),
        ("T", {1: [None]}, ValueError, "None or NaN"),
    ],
)
def test_bad_data_is_refused_and_changes_nothing(ampl, name, data, error, message):
    ampl.eval("param p {1..2, 1..3}; param n; param c = 1; var x {1..2}; set S; set T {1..2};")
    before = ampl.snapshot()
    with pytest.raises(error, match=message):
        ampl.get_entity(name).set_values(data)
    assert ampl.snapshot() == before


def test_sets(ampl):
    ampl.eval("set E dimen 2; set T {1..3} dimen 2; set R = interval [0, 1];")
    assert ampl.set["E"].members() == []
    ampl.set["E"] = ((i, "x") for i in range(2))
    ampl.set["T"] = {1: ampl.set["E"].get_values(), 2: []}
    ampl.set["T"][3] = {("a", "b")}
    assert [(index, list(members)) for index, members in ampl.set["T"]] == [(1, [(0, "x"), (1, "x")]), (2, []), (3, [("a", "b")])]
    assert ((1, "x") in ampl.set["T"][1], 0.5 in ampl.set["R"], 1 in ampl.set["E"]) == (True, True, False)
    assert (ampl.set["T"][1].size(), ampl.set["T"].arity(), ampl.set["T"].find(4)) == (2, 2, None)


def test_instances_suffixes_and_statuses(steel):
    steel.solve(verbose=False)
    make, time = steel.var["Make"], steel.con["Time"]
    assert (time.dual(), time.body(), time.ub(), make["bands"].rc()) == pytest.approx((4200, 40, 40, 4))
    assert make.get_values(["ub0", "sstatus"]).to_dict() == {"bands": (6000, "upp"), "coils": (4000, "bas")}
    assert steel.get_solution(flat=False) == {"Make": pytest.approx({"bands": 6000, "coils": 1400})}
    steel.eval("suffix rank;")
    make.set_suffix("rank", {"bands": 2})
    make["coils"].set_suffix("rank", 3)
    assert make.getValues("rank").toList() == [("bands", 2), ("coils", 3)]
    make["bands"].fix(0.5)
    time.drop()
    steel.solve(verbose=False)
    assert steel.get_solution() == {"Make['bands']": 0.5, "Make['coils']": 4000}
    make.unfix()
    time.restore()
    assert (make["bands"].astatus(), time.astatus()) == ("in", "in")


def test_descriptions_follow_the_declarations(steel):
    assert [name for name, _ in steel.param] == ["rate", "profit", "market", "avail"]
    assert (str(steel.set["PROD"]), steel.param["rate"].get_indexing_sets(), steel.param["rate"].xref()) == ("set PROD;", ["PROD"], ["Time"])
    assert steel.var["Make"]["bands"].expand().startswith("Coefficients of Make['bands']")
    assert not steel.obj["Total_Profit"].minimization()
    with pytest.raises(KeyError, match="did you mean Make"):
        steel.var["make"]
    steel.eval("reset; param Make;")
    with pytest.raises(KeyError, match="declared as param"):
        steel.var["Make"]


def test_queries(ampl):
    assert ampl.get_data("1", "'a';").to_list() == [(1, "a")]
    assert ampl.get_data("{i in 1..2}: i * i, -i").to_dict() == {1: (1, -1), 2: (4, -2)}
    with pytest.raises(TypeError, match="one table"):
        ampl.get_data("1..3", "{i in 1..2} i")


def test_explain_gives_a_ray_and_iis_a_conflict(ampl):
    ampl.eval("var x {1..2} >= 0; maximize z: x[1]; subject to c: 2 * x[1] = x[2];")
    assert ampl.explain().findings == []
    ampl.solve(verbose=False)
    assert [(finding.kind, finding.index, finding.step) for finding in ampl.explain().findings] == [("direction", (1,), 0.5), ("direction", (2,), 1)]
    ampl.eval("option presolve 0; subject to d: x[1] <= -1;")
    ampl.solve(facet_options="iisfind=1", verbose=False)
    variables, constraints = ampl.get_iis()
    assert "d" in constraints
    assert set(variables.values()) == {"low"}


def test_tables_for_jupyter(steel):
    steel.eval("param big {i in 1..100} symbolic = '<' & i; set NONE; var y {NONE}; set T {i in 1..2} = 1..i;")
    assert "<tr><th>bands</th><td>0</td><td>0</td><td>6000</td></tr>" in steel.var["Make"]._repr_html_()
    html = steel.param["big"]._repr_html_()
    assert ("&lt;60" in html, "&lt;61" in html, "of 100 rows" in html) == (True, False, True)
    assert "no data for set NONE" in steel.var["y"]._repr_html_()
    assert "[1, 2]" in steel.set["T"]._repr_html_()


def test_a_frame_built_by_hand(ampl):
    keys, a = multidict({"x": [1], "y": [2]})
    frame = DataFrame([("S", keys)], [("a", a.values())])
    frame.addColumn("b", ["u", None])
    frame._add_row("z", 3, "w")
    ampl.eval("set S; param a {S}; param b {S} symbolic;")
    ampl.set_data(frame, "S")
    assert ampl.get_data("a", "b").to_list() == frame.to_list() == [("x", 1, "u"), ("y", 2, None), ("z", 3, "w")]
    assert DataFrame.from_dict({(1, 2): (3, "c")}).to_dict() == {(1, 2): (3, "c")}
    assert str(frame).splitlines()[2] == "y  2  ."
