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

    It counts no references, which otherwise costs more than the work where many arrays are passed at every step.
    """
    return _compiled(function, _nrt=False)


def _compiled(function: _Function, **more: bool) -> _Function:
    # numba notices edits to the kernel's own file only, and would keep stale code for what it calls in others.
    function.__qualname__ += f"_{_kernel_sources_digest()}"
    try:
        return cast(
            _Function, numba.njit(cache=True, nogil=True, no_cfunc_wrapper=True, error_model="numpy", **more)(function)
        )
    except RuntimeError:  # No folder is writable, so every run compiles afresh.
        return cast(_Function, numba.njit(nogil=True, no_cfunc_wrapper=True, error_model="numpy", **more)(function))


def inlined(function: _Function) -> _Function:
    """A small piece of a kernel, pasted into its callers."""
    return cast(
        _Function,
        numba.njit(forceinline=True, error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True)(function),
    )


@cache
def _kernel_sources_digest() -> str:
    sources = sorted(Path(__file__).parents[1].rglob("*kernel.py"))
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:8]
