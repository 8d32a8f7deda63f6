"""Prints a table a row at a time, since a row may take minutes."""


def heading(*titles: str) -> None:
    print()
    row(*titles)
    print("|---" * len(titles) + "|", flush=True)


def row(*cells: str) -> None:
    print("".join(f"| {cell} " if cell else "| " for cell in cells) + "|", flush=True)
