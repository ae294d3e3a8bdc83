"""Random streams keyed by seed and component, so that no component's history depends on another's."""

import hashlib

import numpy as np


def stream_key(seed: int, *names: str) -> int:
    """64 bits that stand for one named source of randomness under one seed."""
    text = "\0".join([str(seed), *names])
    return int.from_bytes(hashlib.blake2b(text.encode(), digest_size=8).digest(), "little")


def block_generator(key: int, block: int) -> np.random.Generator:
    """The stream of one source within one block of work."""
    return np.random.Generator(np.random.PCG64([key, block]))
