"""The protocol of docs/external.md for the Python drivers. Driver.java starts them."""

import os
import sys
import time
from pathlib import Path
from typing import Any, Callable

import numpy as np

Array = Any
Variants = dict[str, Callable[[], Array]]

PRECISION = os.environ["PEER_PRECISION"]
CORES = os.cpu_count() or 1


def fft_size(length: int) -> int:
    """Returns the least power of two, from 2 on, that holds a length."""
    return max(2, 1 << (length - 1).bit_length())


def sample(job: Callable[[], Array]) -> float:
    """Returns the mean time of the runs that fill a try."""
    start = time.perf_counter()
    runs = 0
    while runs == 0 or time.perf_counter() - start < float(os.environ["PEER_SECONDS"]):
        job()
        runs += 1
    return (time.perf_counter() - start) / runs


def fastest(variants: Variants) -> str:
    """Returns the variant that an earlier round has found fastest, or tries all."""
    for name in variants:
        if len(variants) == 1 or name == os.environ["PEER_SETTINGS"]:
            return name
    return min(variants, key=lambda v: min(sample(variants[v]) for _ in "12"))


def serve(
    name: str,
    operations: dict[str, Callable[..., Variants]],
    to_numpy: Callable[[Array], Array],
) -> None:
    """Answers fastdecon. An operation takes its inputs, and returns ways to compute."""
    folder = Path(os.environ["FASTDECON_FOLDER"])
    print("name", name)
    print("offers", PRECISION, *operations, flush=True)
    for line in sys.stdin:
        step, *words = line.split()
        if step == "load":
            inputs = {
                key: int(number) if number else np.load(folder / f"{key}.npy")
                for key, _, number in (word.partition("=") for word in words[1:])
            }
            variants = operations[words[0]](**inputs)
            best = fastest(variants)
        elif step == "run":
            for _ in range(int(words[0])):
                # An earlier result would keep the next from using its memory.
                output = None
                output = variants[best]()
        else:
            np.save(folder / "output.npy", to_numpy(output))
        print("ok", best, flush=True)
