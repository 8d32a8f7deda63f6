"""The camelCase names that amplpy offers beside the usual ones."""

import re


class CamelCase:
    """Gives a class `getValues` for its `get_values`, and so on."""

    def __init_subclass__(cls) -> None:
        for name, member in list(vars(cls).items()):
            alias = re.sub(r"(?<=[a-z])_([a-z])", lambda match: match[1].upper(), name)
            if not name.startswith("__") and alias not in vars(cls) and (callable(member) or isinstance(member, classmethod)):
                setattr(cls, alias, member)
