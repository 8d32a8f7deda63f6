import subprocess
import sys

import pytest

pd = pytest.importorskip("pandas")
np = pytest.importorskip("numpy")

WIDE = pd.DataFrame([[1, 2.5], [3, np.nan]], index=["a", "b"], columns=[1, 2])
LONG = pd.DataFrame({"i": ["b", "a", "a"], "j": [1, 2, 1], "p": [3, 2.5, 1]})
FORMS = {
    "wide": WIDE,
    "stacked": WIDE.stack(),
    "long": LONG,
    "long, sorted, under another name": LONG.rename(columns={"p": "value"}).sort_values("i"),
    "long, value first": LONG[["p", "i", "j"]],
    "multi-indexed": LONG.set_index(["i", "j"]),
    "multi-indexed with other columns": LONG.assign(other=0).set_index(["i", "j"]),
    "tuples in a plain index": LONG.set_index(["i", "j"])["p"].set_axis(pd.Index(list(zip(LONG.i, LONG.j, strict=True)), tupleize_cols=False)),
    "extension types": LONG.astype({"i": "category", "j": "Int64", "p": "Float64"}),
    "nullable wide": WIDE.astype("Float64"),
    "array": WIDE.to_numpy(),
    "transposed view": np.ascontiguousarray(WIDE.to_numpy().T).T,
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_values(ampl, form):
    ampl.eval("param p {{'a', 'b'}, 1..2} default 0;")
    ampl.param["p"] = FORMS[form]
    assert ampl.param["p"].to_dict() == {("a", 1): 1, ("a", 2): 2.5, ("b", 1): 3, ("b", 2): 0}


def test_numbered_rows_can_be_subscripts(ampl):
    ampl.eval("param p {0..1, 0..2}; param q {0..1}; param r {0..1, 1..2, {'x'}};")
    ampl.param["p"] = pd.DataFrame([[1, 2, 3], [4, 5, 6]])
    ampl.set_data(pd.DataFrame({"q": [7, 8]}))
    ampl.param["r"] = pd.DataFrame([[1, 2], [3, 4]], columns=pd.MultiIndex.from_product([[1, 2], ["x"]]))
    assert ampl.get_data("p[1, 0]", "q[1]", "r[1, 1, 'x']").to_list() == [(4, 8, 3)]


@pytest.mark.parametrize("frame", [LONG, LONG.set_index(["i", "j"]), LONG.set_index(["i", "j"])["p"]])
def test_set_data_fills_the_set_too(ampl, frame):
    ampl.eval("set S dimen 2; param p {S};")
    ampl.set_data(frame, "S")
    assert ampl.set["S"].to_list() == [("b", 1), ("a", 2), ("a", 1)]
    expected = LONG.set_index(["i", "j"]).sort_index().rename_axis(["index0", "index1"])
    pd.testing.assert_frame_equal(ampl.param["p"].to_pandas(), expected, check_column_type=False)


@pytest.mark.parametrize("members", [LONG[["i", "j"]], LONG.set_index(["i", "j"]), LONG.set_index(["i", "j"]).index, LONG[["i", "j"]].to_records(index=False)])
def test_sets_of_pairs(ampl, members):
    ampl.eval("set S dimen 2;")
    ampl.set["S"] = members
    assert ampl.set["S"].to_pandas().index.tolist() == [("b", 1), ("a", 2), ("a", 1)]


def test_results_go_back_in(steel):
    steel.solve(verbose=False)
    plan = steel.var["Make"].to_pandas().round()
    assert plan.to_dict() == {"Make.val": {"bands": 6000, "coils": 1400}}
    steel.set_data(plan / 2)
    steel.param["avail"], steel.option["mine"] = np.int64(3), np.float32(0.5)
    assert steel.get_data("Make['coils']", "avail", "$mine").to_list() == [(700, 3, "0.5")]


def test_a_large_table_survives_exactly(ampl):
    index = pd.MultiIndex.from_product([[f"n{i:03}" for i in range(300)], range(300)], names=["index0", "index1"])
    series = pd.Series(np.random.default_rng(1).random(len(index)), index, name="p")
    ampl.eval("set I; param p {I, 0..299};")
    ampl.set["I"] = index.levels[0][::-1]
    ampl.set_data(series.sample(frac=1, random_state=1))
    pd.testing.assert_series_equal(ampl.param["p"].to_pandas()["p"], series, check_exact=True)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (pd.Series([1], pd.to_datetime(["2020-01-01"])), "only numbers and strings"),
        (pd.Series([1, 2], [1, 1]), "twice"),
        (pd.Series([1], [2**60 + 1]), "cannot hold exactly"),
        (pd.Series([1, 2], ["a", None]), "empty key"),
        (WIDE, "does not fit a frame"),
        (np.array(["2020-01-01"], "datetime64[ns]"), "holds times"),
    ],
)
def test_bad_frames_are_refused(ampl, data, message):
    ampl.eval("param p {1..1};")
    with pytest.raises((TypeError, ValueError), match=message):
        ampl.param["p"] = data


def test_neither_is_imported_without_need():
    program = "import sys, ampltoolchain; a = ampltoolchain.AMPL(); a.eval('param p {1..2};'); a.param['p'] = [1, 2]; a.param['p'].to_dict()"
    assert subprocess.check_output([sys.executable, "-c", f"{program}; print('numpy' in sys.modules)"], text=True) == "False\n"
