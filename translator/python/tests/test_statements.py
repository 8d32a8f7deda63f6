import pickle
from pathlib import Path

import pytest
from ampltoolchain import AMPL, AMPLException, Environment, ErrorHandler, InfeasibilityException, Kind, OutputHandler, PresolveException


class Recorder(OutputHandler, ErrorHandler):
    def __init__(self, ampl):
        self.outputs, self.errors, self.warnings = [], [], []
        ampl.set_output_handler(self)
        ampl.set_error_handler(self)

    def output(self, kind, msg):
        self.outputs.append((kind, msg))

    def error(self, exception):
        self.errors.append(exception)

    def warning(self, exception):
        self.warnings.append(exception)


def test_solve_sets_options_and_returns_output(steel, capsys):
    assert (steel.solve_result, steel.solve_result_num) == ("?", -1)
    output = steel.solve(solver="facet", facet_options={"time": 60}, return_output=True)
    assert "optimal solution; objective 192000" in output
    assert (steel.solve_result, steel.option["facet_options"], capsys.readouterr().out) == ("solved", "time=60", "")
    with pytest.raises(TypeError, match="timelimit"):
        steel.solve(timelimit=3)


def test_a_solver_that_fails_is_a_warning_and_a_result(steel):
    seen = Recorder(steel)
    steel.solve(solver="/bin/false")
    assert (steel.solve_result, steel.solve_result_num, seen.errors) == ("failure", 500, [])
    assert "exit code 1" in str(seen.warnings[0])
    steel.solve(solver="nowhere")
    assert "Cannot invoke nowhere" in str(seen.errors[0])


def test_named_problems(ampl):
    ampl.eval("var x >= 0, <= 9; minimize near {i in 1..2}: abs(x - i); problem P {i in 1..2}: x, near[i];")
    ampl.solve("P[2]", verbose=False)
    assert ampl.var["x"].value() == pytest.approx(2)
    assert ampl.get_current_objective().name() == "near[2]"


def test_output_has_its_kind_and_order(ampl):
    seen = Recorder(ampl)
    ampl.eval("for {i in 1..2} printf '%s', 'é😀'; shell 'echo out; echo err >&2'; print 3 > /dev/stdout;")
    ampl.display("1 + 1")
    assert "".join(text for _, text in seen.outputs) == "é😀é😀out\nerr\n3\n1 + 1 = 2\n\n"
    assert list(dict.fromkeys(kind for kind, _ in seen.outputs)) == [Kind.PRINTF, Kind.SHELL_OUTPUT, Kind.PRINT, Kind.DISPLAY]


def test_errors_have_their_place_and_none_is_lost(ampl):
    Path("bad.mod").write_text("var x;\nminimize z: y;\nvar x;\n")
    with pytest.raises(AMPLException) as caught:
        ampl.read("bad.mod")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.get_source_name(), error.getLineNumber(), error.get_offset()) == ("bad.mod", 2, 19)
    assert error.get_message().startswith("y is not defined\n")
    assert [other.line_number for other in error.others] == [3]
    assert "bad.mod, line 3" in str(error)


def test_a_failing_command_stops_the_text(ampl):
    seen = Recorder(ampl)
    ampl.eval("param p;\noption presolve x;\nprint p;\nprint 1;")
    assert [(warning.line_number, "needs a number" in warning.message) for warning in seen.warnings] == [(2, True)]
    assert [(error.line_number, "no value for p" in error.message) for error in seen.errors] == [(3, True)]
    assert seen.outputs == []


def test_warnings_can_be_raised(ampl):
    ampl.option["_throw_on_warnings"] = True
    with pytest.raises(AMPLException, match="needs a number"):
        ampl.eval("option presolve x;")


@pytest.mark.parametrize("text", ["display 1", "for {i in 1..2} {", "param p; data; param p := 3"])
def test_incomplete_text(ampl, text):
    with pytest.raises(ValueError, match="unexpected end"):
        ampl.eval(text)
    assert ampl.get_value("2") == 2


def test_data_mode_lasts_until_another_request(ampl):
    ampl.eval("param p; data;")
    ampl.eval("param p := 3;")
    assert ampl.param["p"].value() == 3
    ampl.eval("param q = 4;")
    assert ampl.get_value("q") == 4


def test_a_handler_may_raise_but_not_reenter(ampl):
    class Reentering(OutputHandler):
        def output(self, kind, msg):
            ampl.get_value("1")

    ampl.set_output_handler(Reentering())
    with pytest.raises(RuntimeError, match="still busy"):
        ampl.eval("print 1; print 2;")
    assert ampl.get_output("print 3;") == "3\n"


def test_no_string_becomes_a_statement(ampl):
    hostile = "'\"]; shell 'touch hit'; #\n\\"
    ampl.eval("set S; param p {S} symbolic; var x {S}; subject to c {s in S}: x[s] >= 1;")
    ampl.set["S"], ampl.param["p"], ampl.option["mine"] = [hostile], {hostile: hostile}, hostile
    ampl.var["x"][hostile].fix(2)
    ampl.con["c"][hostile].drop()
    assert (ampl.param["p"].to_dict(), ampl.option["mine"], ampl.var["x"][hostile].astatus()) == ({hostile: hostile}, hostile, "fix")
    for call in ampl.read, ampl.cd, ampl.get_value, ampl.get_data, ampl.display, ampl.solve, ampl.read_table, ampl.get_entity:
        for text in "1; shell 'touch hit'", "<touch hit", "1 > hit":
            with pytest.raises(AMPLException):
                call(text)
    assert not Path("hit").exists()


def test_scripts_cannot_reach_the_frames(ampl):
    ampl.eval("print 'junk' > '/dev/fd/1'; close; model '/dev/stdin'; shell 'cat'; commands -;")
    assert ampl.get_value("1") == 1


def test_options(ampl):
    ampl.option = {"a": True, "b": 1e-3, "c": "nan", "d": {"logfile": "my log", "gap": 2.0}}
    assert [ampl.option[name] for name in "abcde"] == [1, 0.001, "nan", 'logfile="my log" gap=2', None]
    with pytest.raises(ValueError):
        ampl.option["*"] = 1
    ampl.reset_options()
    assert ampl.getOption("a") is None


def test_snapshot_restores_what_the_program_gave(steel):
    steel.eval("param extra {PROD};")
    steel.param["extra"] = {"bands": 1 / 3}
    steel.solve(verbose=False)
    steel.snapshot("state.run")
    with AMPL() as other:
        other.read("state.run")
        assert (other.param["extra"].to_dict(), other.get_solution()) == ({"bands": 1 / 3}, steel.get_solution())
        other.reset()
        other.eval(steel.export_model())
        other.eval(steel.export_data())
        assert other.param["avail"].value() == 40


def test_tables_and_folders(steel):
    Path("out").mkdir()
    assert steel.cd("out") == str(Path("out").resolve())
    steel.eval("table T 'rates.csv': [PROD], rate;")
    steel.write_table("T")
    steel.param["rate"]["bands"] = 1
    steel.read_table("T")
    assert steel.param["rate"]["bands"] == 200
    assert Path("out/rates.csv").exists()


def test_write_says_when_there_is_no_file(steel):
    steel.write("gsteel", "rc")
    assert Path("steel.col").read_text() == "Make['bands']\nMake['coils']\n"
    steel.var["Make"].fix(0)
    with pytest.raises(PresolveException):
        steel.write("gsteel")
    steel.var["Make"].fix(1e6)
    with pytest.raises(InfeasibilityException):
        steel.write("gsteel")


def test_environment():
    environment = Environment()
    environment["mine"] = "yes"
    with AMPL(environment) as ampl:
        assert ampl.option["mine"] == "yes"
    with pytest.raises(RuntimeError, match="not found in /nowhere"):
        AMPL(Environment("/nowhere"))
    with pytest.raises(RuntimeError, match="does not answer"):
        AMPL(Environment("/bin", "echo"))
