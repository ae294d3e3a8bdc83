"""Compilation of kernels with numba. Import this only from modules named `*kernel.py`."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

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
    # numba notices edits to the kernel's own file only, and would keep stale code for what it calls in others.
    function.__qualname__ += f"_{_kernel_sources_digest()}"
    try:
        return cast(
            _Function, numba.njit(cache=True, nogil=True, no_cfunc_wrapper=True, error_model="numpy", **more)(function)
        )
    except RuntimeError:  # No folder is writable, so every run compiles afresh.
        return cast(_Function, numba.njit(nogil=True, no_cfunc_wrapper=True, error_model="numpy", **more)(function))


@cache
def _kernel_sources_digest() -> str:
    sources = sorted(Path(__file__).parents[1].rglob("*kernel.py"))
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:8]
