"""The commands that time ampl on whole models."""

from pathlib import Path

from . import markdown, models
from .programs import AMPL, BenchError, Run, ampl_command, best, duration, installed, print_versions
from .solvers import read_answer


def translate(size: int, projects: list[list[Path]], seconds: float) -> None:
    has_peer = _begin()
    markdown.heading("Model", "Variables", "`ampl`", *(("`glpsol`", "Speed-up", "Share of its memory") if has_peer else ()))
    for instance in models.instances(size, projects):
        ours = _write(instance)
        cells = [instance.name, f"{_variables_written():,}", str(ours)]
        if has_peer:
            peer = best(["glpsol", "--check", "-m", instance.model, "-d", instance.data], limit=seconds)
            if peer.timed_out:
                cells += [f"over {seconds:g} s", f"over {seconds // ours.seconds:.0f}", ""]
            else:
                speed_up = peer.seconds / ours.seconds
                cells += [str(peer), f"{speed_up:.{0 if speed_up >= 10 else 1}f}", f"{ours.megabytes / peer.megabytes:.2f}"]
        markdown.row(*cells)


def growth(size: int) -> None:
    print_versions("ampl")
    markdown.heading("Model", f"{size:,} variables", f"{10 * size:,}", "Ratio of times", "Kernel's share")
    for model in models.ours():
        small, large = (_write(models.sized(model, count)) for count in (size, 10 * size))
        markdown.row(model.stem, str(small), str(large), f"{large.seconds / small.seconds:.1f}", f"{large.kernel_share:.0%}")


def mathprog(folder: Path, data: str, model_files: list[str]) -> None:
    for name in data, *model_files:
        if not (folder / name).is_file():
            raise BenchError(f"{folder} holds no file {name}")
    has_peer = _begin()
    markdown.heading("Model", "`ampl` and `facet`", *(["`glpsol`"] if has_peer else []))
    for model in model_files:
        answers = [read_answer("facet", best([AMPL, "--mathprog", model, data], folder))]
        if has_peer:
            answers.append(read_answer("glpsol", best(["glpsol", "-m", model, "-d", data], folder)))
        markdown.row(Path(model).stem, *(duration(answer.run.seconds) for answer in answers))
        if not answers[0].agrees_with(answers[-1], is_integer="optimal integer" in answers[0].run.output):
            raise BenchError(f"{model}: the answers differ: facet {answers[0]}, glpsol {answers[-1]}")


def _begin() -> bool:
    has_peer = installed("glpsol")
    print_versions("ampl", *(["glpsol"] if has_peer else []))
    return has_peer


def _write(instance: models.Instance) -> Run:
    return best(ampl_command(instance.script("write bproblem;")))


def _variables_written() -> int:
    with open("problem.nl", "rb") as header:
        header.readline()
        return int(header.readline().split()[0])
