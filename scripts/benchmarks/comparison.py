"""Runs several solvers on the same problems, checks their answers against each other, and sums up."""

import statistics
from pathlib import Path

from . import markdown
from .programs import BenchError, duration, print_versions
from .solvers import Answer, Solver


class Comparison:
    def __init__(self, ours: list[Solver], peers: list[Solver], limit: float, *titles: str) -> None:
        self.ours, self.peers, self.limit = ours, peers, limit
        self.answers: dict[Solver, list[Answer]] = {solver: [] for solver in (*ours, *peers)}
        self.confirmed = 0
        self.unconfirmed: list[str] = []
        self.faults: list[str] = []
        self.notes: list[str] = []
        print_versions("facet", *(peer.program for peer in peers))
        markdown.heading(*titles, *(solver.title for solver in self.answers))

    def add(self, file: Path, is_integer: bool, name: str, *cells: str) -> None:
        answers = {solver: solver.solve(file, self.limit) for solver in self.answers}
        markdown.row(name, *cells, *map(self._cell, answers.values()))
        for solver, answer in answers.items():
            self.answers[solver].append(answer)
            if not answer.outcome and not answer.run.timed_out:
                last_line = answer.run.output.strip().rpartition("\n")[2]
                (self.faults if solver in self.ours else self.notes).append(f"{name}: {solver.title} ended without an answer: {last_line}")
        complete = {solver: answer for solver, answer in answers.items() if answer.is_complete}
        if not all(one.agrees_with(other, is_integer) for one in complete.values() for other in complete.values()):
            self.faults.append(f"{name}: the answers differ: " + ", ".join(f"{solver.title} {answer}" for solver, answer in complete.items()))
        elif complete.keys() & self.ours:
            if complete.keys() & self.peers:
                self.confirmed += 1
            else:
                self.unconfirmed.append(f"{name} ({next(iter(complete.values()))})")

    def summarize(self, shift: float) -> None:
        times = {solver: [answer.run.seconds if answer.outcome else self.limit for answer in answers] for solver, answers in self.answers.items()}
        means = {solver: statistics.geometric_mean(time + shift for time in times[solver]) - shift for solver in times}
        markdown.heading("", "Solved", "Median", "Mean", "Total", "Most memory", *(f"Mean, total over {peer.title}'s" for peer in self.peers))
        for solver, answers in self.answers.items():
            total = sum(times[solver])
            markdown.row(
                solver.title,
                str(sum(answer.outcome is not None for answer in answers)),
                *map(duration, (statistics.median(times[solver]), means[solver], total)),
                f"{max(answer.run.megabytes for answer in answers):.0f} MB",
                *(f"{means[solver] / means[peer]:.2f}, {total / sum(times[peer]):.2f}" if solver in self.ours else "" for peer in self.peers),
            )
        print(f"\nProblems: {len(times[self.ours[0]])}. Means are shifted by {shift:g} s. An unsolved problem counts as {self.limit:g} s.")

    def finish(self) -> None:
        print(f"\nAnswers of facet that a peer confirms: {self.confirmed}.")
        if self.unconfirmed:
            print(f"No peer has an answer for {', '.join(self.unconfirmed)}.")
        for note in self.notes:
            print(note)
        if self.faults:
            raise BenchError("\n".join(self.faults))

    def _cell(self, answer: Answer) -> str:
        if answer.outcome:
            return str(answer.run) + ("" if answer.outcome == "optimal" else f", {answer.outcome}")
        return f"over {self.limit:g} s" if answer.run.timed_out else "failed"
