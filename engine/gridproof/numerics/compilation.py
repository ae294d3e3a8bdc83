"""Compilation of kernels with numba. Import this only from modules named `*kernel.py`."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from gridproof.numerics.kernel_cache import KernelCache

_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled(function: _Function) -> _Function:
    """Compile on first use, release the interpreter lock while running, and cache the machine code on disk."""
    return _compiled(function)


def compiled_in_place(function: _Function) -> _Function:
    """As `compiled`, for a function that makes no array, and calls none that does.

    It counts no references, which is slow both to compile and to run where many arrays are passed.
    """
    return _compiled(function, _nrt=False)


def called(function: _Function) -> _Function:
    """A large piece of a kernel, which makes no array. Python cannot call it, and it is cached with its callers."""
    return _piece(function, _nrt=False)


def inlined(function: _Function) -> _Function:
    """A small piece of a kernel, pasted into its callers."""
    return _piece(function, forceinline=True)


def merged(function: _Function) -> _Function:
    """A large piece with one caller, compiled as a part of it. numba optimises a callee again in every caller above."""
    return _piece(function, inline="always")


def _piece(function: _Function, **more: bool | str) -> _Function:
    wrappers = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(_Function, numba.njit(error_model="numpy", **wrappers, **more)(function))


def _compiled(function: _Function, **more: bool) -> _Function:
    kernel = numba.njit(nogil=True, no_cfunc_wrapper=True, error_model="numpy", **more)(function)
    kernel._cache = KernelCache(kernel)  # Where `cache=True` would put numba's own.
    return cast(_Function, kernel)
