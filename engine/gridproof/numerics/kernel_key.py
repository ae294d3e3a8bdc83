"""A key for a kernel's machine code, made of everything that goes into that code.

numba freezes into a kernel the constants that it names, the kernels that it calls and the order of the fields in its
records, wherever these are defined. The key follows the same names from the kernel's bytecode. It looks at no file, so
it holds for any layout of the modules, and an edit to anything that the kernel does not use leaves it as it is.
"""

import dis
import hashlib
import os
import sys
from collections.abc import Iterable
from enum import Enum
from functools import cache
from types import CodeType, ModuleType
from typing import Any

import llvmlite
import numba
import numpy as np
from numba.core import types
from numba.extending import is_jitted

_LIBRARIES = {"numpy", "numba", *sys.stdlib_module_names}
"""What comes from these is known by its name and the library's version."""
_IDLE_SETTINGS = {"NUMBA_CACHE_DIR", "NUMBA_DEBUG_CACHE", "NUMBA_NUM_THREADS"}
_LITERALS = (bool, int, float, complex, str, bytes, slice, type(None), type(...))
_SELF_DESCRIBING_TYPES = (types.Number, types.Boolean, types.NoneType, types.UnicodeType, types.Array, types.Record)

_first_seen: dict[tuple[str, str], str] = {}
"""By module and name: what each global stood for when this process first made a key of it."""


class NoKeyError(Exception):
    """The kernel takes in something that the key cannot vouch for, so its code must not be cached."""


def kernel_key(kernel: Any, argument_types: Iterable[Any]) -> str:
    """The key of a kernel that is compiled for these numba types on this processor."""
    inputs = _Inputs()
    call = [inputs.describe(kernel), *map(inputs.describe_type, argument_types)]
    named = inputs.globals_reached()
    for place, description in named.items():
        # A piece that was compiled before the change holds the first value, and would be linked into this kernel.
        if _first_seen.setdefault(place, description) != description:
            raise NoKeyError(f"{'.'.join(place)} has changed while the program ran")
    settings = sorted(item for item in os.environ.items() if item[0].startswith("NUMBA_"))
    compiler = [
        sys.version,
        *(library.__version__ for library in (numba, llvmlite, np)),
        kernel.targetctx.codegen().magic_tuple(),
        [(name, value) for name, value in settings if name not in _IDLE_SETTINGS],
    ]
    return _digest([call, sorted(named.items()), compiler])


class _Inputs:
    """Describes values, and notes the names and modules that they lead to."""

    def __init__(self) -> None:
        self._globals: dict[tuple[str, str], Any] = {}
        self._modules: set[ModuleType] = set()
        self._attributes: set[str] = set()

    def globals_reached(self) -> dict[tuple[str, str], str]:
        """By module and name, the description of each global that the values described so far lead to."""
        described: dict[tuple[str, str], str] = {}
        while True:
            for module in self._modules:  # A module can be passed on, so any kernel's attributes may be read from it.
                for name in self._attributes & vars(module).keys():
                    self._globals[module.__name__, name] = vars(module)[name]
            waiting = self._globals.keys() - described.keys()
            if not waiting:
                return described
            for place in waiting:
                described[place] = _digest(self.describe(self._globals[place]))

    def describe(self, value: Any) -> Any:
        """Plain data whose `repr` differs wherever the compiled code could."""
        if is_jitted(value):
            return self._describe_kernel(value)
        if isinstance(value, CodeType):
            return self._describe_code(value)
        if isinstance(value, np.ndarray | np.generic) and not value.dtype.hasobject:
            content = hashlib.sha256(value.tobytes()).hexdigest()
            return [type(value).__name__, repr(value.dtype), value.shape, value.strides, content]
        if isinstance(value, Enum):
            return [self.describe(type(value)), value.name]
        if isinstance(value, (*_LITERALS, np.dtype, types.Number, types.Boolean)):
            return repr(value)
        if isinstance(value, tuple):
            return [self.describe(type(value)), *map(self.describe, value)]
        if isinstance(value, frozenset):
            return sorted(repr(self.describe(member)) for member in value)
        if isinstance(value, ModuleType):
            if not _is_library(value.__name__):
                self._modules.add(value)
            return ["module", value.__name__]
        return self._describe_class_or_function(value)

    def _describe_class_or_function(self, value: Any) -> Any:
        if isinstance(value, type) and issubclass(value, Enum):
            return [_name(value), [(name, self.describe(each.value)) for name, each in value.__members__.items()]]
        if isinstance(value, type) and issubclass(value, tuple) and hasattr(value, "_fields"):
            return [_name(value), value._fields, self.describe(value.__new__.__defaults__)]
        if isinstance(value, np.ufunc):
            return ["ufunc", value.__name__]
        if hasattr(value, "__qualname__") and _is_library(getattr(value, "__module__", None) or ""):
            return _name(value)
        raise NoKeyError(f"a kernel takes in {value!r}")

    def describe_type(self, kind: Any) -> Any:
        """The type of an argument. numba's own name for a named tuple leaves out the names of its fields."""
        if isinstance(kind, types.BaseNamedTuple):
            return [self.describe(kind.instance_class), *map(self.describe_type, kind)]
        if isinstance(kind, types.BaseTuple):
            return ["tuple", *map(self.describe_type, kind)]
        if isinstance(kind, types.List):
            return ["list", kind.reflected, self.describe_type(kind.dtype)]
        if isinstance(kind, types.Optional):
            return ["optional", self.describe_type(kind.type)]
        if isinstance(kind, types.Omitted):
            return ["omitted", self.describe(kind.value)]
        if isinstance(kind, types.EnumMember):
            return self.describe(kind.instance_class)
        if isinstance(kind, (*_SELF_DESCRIBING_TYPES, types.StringLiteral)):
            return str(kind)
        raise NoKeyError(f"a kernel has an argument of type {kind}")

    def _describe_kernel(self, kernel: Any) -> Any:
        function = kernel.py_func
        for name in _global_names(function.__code__) & function.__globals__.keys():
            self._globals[function.__module__, name] = function.__globals__[name]
        enclosed = tuple(cell.cell_contents for cell in function.__closure__ or ())
        return [
            _name(function),
            repr([sorted(kernel.targetoptions.items()), sorted(kernel.locals.items())]),
            self._describe_code(function.__code__, function.__doc__),
            self.describe((function.__defaults__, tuple((function.__kwdefaults__ or {}).items()), enclosed)),
        ]

    def _describe_code(self, code: CodeType, docstring: str | None = None) -> Any:
        """Without line numbers and the docstring, which are no part of the machine code."""
        self._attributes.update(code.co_names)
        constants = code.co_consts[1:] if docstring and code.co_consts[:1] == (docstring,) else code.co_consts
        arguments = code.co_argcount, code.co_kwonlyargcount, code.co_flags, code.co_varnames, code.co_freevars
        return [code.co_code, code.co_exceptiontable, code.co_names, arguments, self.describe(constants)]


@cache
def _global_names(code: CodeType) -> frozenset[str]:
    """The globals that the code loads, in its inner functions too."""
    names = {step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL"}
    return frozenset(names.union(*(_global_names(inner) for inner in code.co_consts if isinstance(inner, CodeType))))


def _is_library(module: str) -> bool:
    return module.partition(".")[0] in _LIBRARIES


def _name(definition: Any) -> str:
    return f"{definition.__module__}.{definition.__qualname__}"


def _digest(description: Any) -> str:
    return hashlib.sha256(repr(description).encode()).hexdigest()
