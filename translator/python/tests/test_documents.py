import doctest
import re
import runpy
from pathlib import Path

import ampltoolchain
import pytest
from conftest import ROOT


def test_the_page_runs_as_printed():
    pytest.importorskip("pandas")
    failed, tried = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, optionflags=doctest.ELLIPSIS)
    assert (failed, tried > 10) == (0, True)


def test_the_readme_runs_as_printed(capsys):
    program = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)[1]
    Path("example.py").write_text(program)
    runpy.run_path("example.py")
    assert capsys.readouterr().out.endswith(program.rpartition("# ")[2])


def test_the_versions_agree(ampl):
    assert f"<Version>{ampltoolchain.__version__}</Version>" in (ROOT / "Directory.Build.props").read_text()
    assert str(ampl).endswith(ampltoolchain.__version__)


def test_a_notebook_cell_uses_the_current_session(capsys, monkeypatch, tmp_path):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    shell = pytest.importorskip("IPython").InteractiveShell.instance()
    cells = [
        "from ampltoolchain import AMPL, ampl_notebook\nampl = ampl_notebook(modules=['highs'], license_uuid='default')",
        "%%ampl_eval\nparam p = 1; print {i in 1..2} p, $solver;",
        "ampl = AMPL()",
        "%%ampl_eval\nparam p = 2; print p;",
    ]
    assert all(shell.run_cell(cell).success for cell in cells)
    assert capsys.readouterr().out == "1 1 facet\n2\n"
