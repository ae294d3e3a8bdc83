"""Every method there is. A new one needs a line here, and nothing else outside its own module."""

from typing import Any

from gridproof.methods.generation import convolution, sequential, state_sampling
from gridproof.methods.method import Method

METHODS: tuple[Method[Any, Any], ...] = (
    convolution.METHOD,
    state_sampling.METHOD,
    sequential.METHOD,
)
