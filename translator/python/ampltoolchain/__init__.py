"""Drives the `ampl` of AmplToolchain from Python, with the interface of amplpy."""

from . import modules
from ._ampl import AMPL
from ._dataframe import Column, DataFrame, Row
from ._entity import Entity
from ._environment import Environment, add_to_path
from ._exceptions import AMPLException, InfeasibilityException, PresolveException
from ._explanation import Explanation, Finding
from ._families import Constraint, Objective, Variable
from ._handlers import ErrorHandler, Kind, OutputHandler, logger
from ._maps import EntityMap
from ._notebook import ampl_notebook, register_magics
from ._parameter import Parameter, multidict
from ._set import Set

__version__ = "1.0.0"

__all__ = [
    "AMPL",
    "AMPLException",
    "Column",
    "Constraint",
    "DataFrame",
    "Entity",
    "EntityMap",
    "Environment",
    "ErrorHandler",
    "Explanation",
    "Finding",
    "InfeasibilityException",
    "Kind",
    "Objective",
    "OutputHandler",
    "Parameter",
    "PresolveException",
    "Row",
    "Set",
    "Variable",
    "add_to_path",
    "ampl_notebook",
    "logger",
    "modules",
    "multidict",
    "register_magics",
]
