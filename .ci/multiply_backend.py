"""An external program with one operation. It needs no NumPy, which crashes Wine 8."""

import array
import ast
import os
import sys
from pathlib import Path

FOLDER = Path(os.environ["FASTDECON_FOLDER"])
MAGIC = b"\x93NUMPY\x01\x00"


def read(name: str) -> tuple[tuple[int, ...], list[complex]]:
    header, data = (FOLDER / f"{name}.npy").read_bytes()[10:].split(b"\n", 1)
    parts = array.array("d", data)
    shape = ast.literal_eval(header.decode())["shape"]
    return shape, list(map(complex, parts[::2], parts[1::2]))


def save_product() -> None:
    (bins, rows, inner), left = read("left")
    (_, _, columns), right = read("right")
    parts = array.array("d")
    for row in range(bins * rows):
        first = row // rows * inner * columns
        for column in range(first, first + columns):
            value = sum(
                left[row * inner + k] * right[column + k * columns]
                for k in range(inner)
            )
            parts.extend((value.real, value.imag))
    fields = {"descr": "<c16", "fortran_order": False, "shape": (bins, rows, columns)}
    header = f"{fields}\n".encode()
    length = len(header).to_bytes(2, "little")
    (FOLDER / "output.npy").write_bytes(MAGIC + length + header + parts.tobytes())


print("offers double multiply", flush=True)
for line in sys.stdin:
    if line.startswith("save"):
        save_product()
    print("ok", flush=True)
