"""Reads the measured data with SciPy and h5py, and writes files that only they can."""

import sys
from pathlib import Path

import h5py
import numpy as np
from scipy.io import loadmat, savemat, wavfile


def save(name, channels):
    np.ascontiguousarray(channels, ">f8").tofile(name + ".expected")


def read_all(data):
    for file in data.glob("*/*.wav"):
        if "ulaw" not in file.name:
            # Older SciPy reads no RF64, but each such file has a plain twin.
            samples = wavfile.read(str(file).replace("-rf64", ""))[1]
            if samples.dtype.kind != "f":
                half = 2.0 ** (8 * samples.itemsize - 1)
                samples = samples / half - (samples.dtype.kind == "u")
            save(file.name, samples.T)
    for file in data.glob("sofa/*.sofa"):
        with h5py.File(file) as sofa:
            responses = sofa["Data.IR"][:]
            delays = np.broadcast_to(sofa["Data.Delay"], responses.shape[:2]).astype(
                int
            )
        rows = [
            np.pad(row, (delay, delays.max() - delay))
            for row, delay in zip(responses.reshape(delays.size, -1), delays.flat)
        ]
        save(file.name, rows)
    save("rirs.mat", loadmat(data / "mat/rirs.mat")["rirB"].transpose(1, 2, 0))
    save("woofer.txt", np.loadtxt(data / "rew/woofer.txt", skiprows=16))


def write_sofa(name, convention, responses, **variables):
    with h5py.File(name, "w") as sofa:
        sofa.attrs["SOFAConventions"] = np.bytes_(convention)
        sofa.create_dataset("Data.IR", data=responses, chunks=True, compression="gzip")
        for key, value in {"Data_SamplingRate": [48000], **variables}.items():
            sofa[key.replace("_", ".")] = np.array(value, float)


def write_samples():
    """Every file holds 100 * input + 10 * output + tap + 1, for 3 x 2 paths of 5 taps."""
    inputs, outputs, taps = np.indices((3, 2, 5))
    plant = 100.0 * inputs + 10 * outputs + taps + 1
    places = [[1, 1, 0], [1, 0, 0], [1, -1, 0]]
    emitters = np.array(places)[:, :, None]
    write_sofa("general.sofa", "GeneralFIR", plant, SourcePosition=places)
    write_sofa(
        "mren.sofa",
        "MultiSpeakerBRIR",
        plant.transpose(1, 0, 2)[None],
        EmitterPosition=emitters,
    )
    write_sofa(
        "mrne.sofa",
        "SingleRoomMIMOSRIR",
        plant.transpose(1, 2, 0)[None],
        EmitterPosition=emitters,
    )
    write_sofa(
        "delayed.sofa",
        "SimpleFreeFieldHRIR",
        plant,
        SourcePosition=[[29.999999999999993, 0, 1], [0, 0, 1], [330, 0, 1]],
        Data_Delay=[[0, 0], [0, 0], [2, 3]],
    )
    np.save("c.npy", plant.astype("<f4"))
    np.save("fortran.npy", np.asfortranarray(plant.astype(">f8")))
    savemat("v5.mat", {"h": plant, "fs": 48000.0}, do_compression=True)
    savemat("struct.mat", {"room": {"h": plant, "Fs": 48000}})
    with h5py.File("v73.mat", "w", userblock_size=512) as mat:
        mat["h"] = plant.T
        mat["h"].attrs["MATLAB_class"] = np.bytes_("double")
    with h5py.File("cells73.mat", "w", userblock_size=512) as mat:
        cells = mat.create_dataset("h", (2, 3), h5py.ref_dtype)
        cells.attrs["MATLAB_class"] = np.bytes_("cell")
        for output, source in np.ndindex(2, 3):
            name = f"#refs#/{source}{output}"
            mat[name] = plant[source, output][None]
            mat[name].attrs["MATLAB_class"] = np.bytes_("double")
            cells[output, source] = mat[name].ref
    for name in "v73.mat", "cells73.mat":
        with open(name, "r+b") as header:
            header.write(b"MATLAB 7.3 MAT-file")
    np.save("int16.npy", np.int16([16384, -8192]))
    savemat("int16.mat", {"h": np.int16([16384, -8192])})
    hertz = np.geomspace(20, 20000, 50)
    np.save("magnitudes.npy", np.c_[hertz, np.sin(hertz)])
    np.save("times.npy", np.c_[np.arange(50) / 48000, np.sin(hertz)])


def write_geometries():
    """Measurement m holds m + 1 at the first receiver, and half that at the second."""

    def room(name, **variables):
        count = max(len(value) for value in variables.values())
        levels = np.arange(1.0, count + 1)[:, None, None] * [[1], [0.5]]
        write_sofa(name + ".sofa", "SingleRoomSRIR", levels, **variables)

    left, right = [1, 1, 0], [1, -1, 0]
    room("sides", SourcePosition=[left, right])
    room("rolled", SourcePosition=[left, [1, 0, 1]], ListenerUp=[[0, -1, 0]])
    room(
        "rolled-spherical",
        SourcePosition=[left, [1, 0, 1]],
        ListenerView=[[0, 0, 1]],
        ListenerUp=[[-90, 0, 1]],
    )
    with h5py.File("rolled-spherical.sofa", "a") as sofa:
        sofa["ListenerView"].attrs["Type"] = np.bytes_("spherical")
    room(
        "turned-source",
        SourcePosition=[[1, 0, 0]] * 2,
        SourceView=[[1, 0, 0], [-1, 0, 0]],
        EmitterPosition=[[[0], [-1], [0]]],
    )
    room(
        "rates",
        SourcePosition=[left, left, right, right],
        Data_SamplingRate=[44100, 48000, 48000, 44100],
    )
    room(
        "seats",
        SourcePosition=[left, [1, 5, 0], [1, 6, 0], [1, 4, 0]],
        ListenerPosition=[[0, 0, 0], [0, 0, 0], [0, 5, 0], [0, 5, 0]],
    )
    room("turntable", SourcePosition=[[1, 0, 0]], ListenerView=[left, right])
    room("walk", SourcePosition=[[1, 0, 0]], ListenerPosition=[[0, -1, 0], [0, 1, 0]])
    room("near-and-far", SourcePosition=[left, [2, -2, 0]])


if len(sys.argv) > 1:
    read_all(Path(sys.argv[1]))
else:
    write_samples()
    write_geometries()
