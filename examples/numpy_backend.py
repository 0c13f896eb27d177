"""Every operation of fastdecon's protocol for external programs, in plain NumPy.

    fastdecon validate --external 'python3 examples/numpy_backend.py'
    fastdecon bench --quick --external 'python3 examples/numpy_backend.py'

To try your own code, put it into a copy of this file, and take what you do not have out
of OPERATIONS. docs/external.md gives the protocol. This code is meant to be read, and is
not the fastest that NumPy can do.
"""

from __future__ import annotations

import os
import sys
import time
from pathlib import Path
from typing import Any, Callable, Iterator

import numpy as np

Array = Any


class SingularBin(Exception):
    """Holds the lowest bin in which no digit of the solution could be trusted."""


def adjoint(matrices: Array) -> Array:
    return matrices.conj().swapaxes(-1, -2)


def forward(signals: Array, size: int) -> Array:
    return np.fft.rfft(signals, size)


def inverse(spectra: Array, size: int) -> Array:
    return np.fft.irfft(spectra, size)


def solve(plant: Array, beta: Array, target: Array = None) -> Array:
    """Returns (C^H C + beta I)^-1 C^H A, by QR of C with sqrt(beta) I stacked below.

    Forming C^H C would square the condition number, and fail the graded matrices.
    """
    _, microphones, loudspeakers = plant.shape
    if target is None:
        target = np.eye(microphones, dtype=plant.dtype)[None]
    wide = microphones < loudspeakers
    tall = adjoint(plant) if wide else plant
    loading = np.sqrt(beta)[:, None, None] * np.eye(tall.shape[2])
    q, r = np.linalg.qr(np.concatenate([tall, loading.astype(plant.dtype)], axis=1))
    q = q[:, : tall.shape[1]]

    pivots = np.abs(np.diagonal(r, axis1=1, axis2=2))
    singular = pivots.min(axis=1) <= 10 * np.finfo(r.dtype).eps * pivots.max(axis=1)
    if singular.any():
        raise SingularBin(singular.argmax())
    if wide:
        return q @ np.linalg.solve(adjoint(r), target)
    return np.linalg.solve(r, adjoint(q) @ target)


def multiply(left: Array, right: Array) -> Array:
    return left @ right


def multiply_adjoint(left: Array, right: Array) -> Array:
    return adjoint(left) @ right


def singular_values(matrices: Array) -> Array:
    return np.linalg.svd(matrices, compute_uv=False)


def design(plant: Array, beta: Array, size: int, target: Array = None) -> Array:
    """Kirkeby's fast deconvolution, without the modelling delay."""

    def by_bin(responses: Array) -> Array:
        return np.moveaxis(forward(responses, size), -1, 0)

    filters = solve(by_bin(plant), beta, None if target is None else by_bin(target))
    return inverse(np.moveaxis(filters, 0, -1), size)


def blocks(filters: Array, audio: Array, block: int) -> Iterator[Array]:
    """Overlap-add: each block of output needs no later input."""
    outputs, _, taps = filters.shape
    size = 1 << (block + taps - 1).bit_length()
    spectra = forward(filters, size)
    output = np.zeros((outputs, audio.shape[1] + size), audio.dtype)

    def filtered(start: int) -> Array:
        heard = spectra * forward(audio[:, start : start + block], size)
        response = inverse(heard.sum(axis=1), size)[:, : block + taps - 1]
        output[:, start : start + block + taps - 1] += response
        return output[:, start : start + block]

    return map(filtered, range(0, audio.shape[1], block))


def stream(filters: Array, audio: Array, block: int) -> Array:
    return np.hstack(list(blocks(filters, audio, block)))[:, : audio.shape[1]]


def play(filters: Array, audio: Array, block: int, rate: int, copies: int) -> Array:
    """A stream by the clock, which notes when each block was done."""
    streams = [blocks(filters, audio, block) for _ in range(copies)]
    output, times = [], []
    start = time.perf_counter()
    for frame in range(0, audio.shape[1], block):
        early = start + frame / rate - time.perf_counter() if rate else 0
        if early > 0:
            time.sleep(early)
        output.append([next(each) for each in streams][0])
        times.append(time.perf_counter() - start)
    np.save(Path(os.environ["FASTDECON_FOLDER"]) / "times.npy", times)
    return np.hstack(output)


def convolve(filters: Array, audio: Array) -> Array:
    return stream(filters, audio, block=max(4096, 3 * filters.shape[2]))


OPERATIONS: dict[str, Callable[..., Array]] = {
    "forward": forward,
    "inverse": inverse,
    "solve": solve,
    "multiply": multiply,
    "multiply_adjoint": multiply_adjoint,
    "singular_values": singular_values,
    "design": design,
    "convolve": convolve,
    "stream": stream,
    "play": play,
}


def main() -> None:
    folder = Path(os.environ["FASTDECON_FOLDER"])
    print("name NumPy")
    print("version", np.__version__)
    print("offers double single", *OPERATIONS, flush=True)
    for line in sys.stdin:
        step, *words = line.split()
        answer = "ok"
        if step == "load":
            operation = OPERATIONS[words[0]]
            inputs = {}
            for name, _, number in (word.partition("=") for word in words[1:]):
                inputs[name] = (
                    int(number) if number else np.load(folder / f"{name}.npy")
                )
        elif step == "run":
            try:
                for _ in range(int(words[0])):
                    output = operation(**inputs)
            except SingularBin as lowest:
                answer = f"singular {lowest}"
        elif step == "save":
            np.save(folder / "output.npy", output)
        print(answer, flush=True)


if __name__ == "__main__":
    main()
