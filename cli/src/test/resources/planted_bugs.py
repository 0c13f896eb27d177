"""The NumPy example with one bug: planted_bugs.py EXAMPLES_FOLDER BUG.

Each bug is a function that takes the right operation and that operation's inputs.
"""

import functools
import importlib
import sys

import numpy as np

sys.dont_write_bytecode = True
sys.path.insert(0, sys.argv[1])
example = importlib.import_module("numpy_backend")
BUGS = {}
memory = {}


def bug(*operations):
    def register(function):
        BUGS[function.__name__] = (operations, function)
        return function

    return register


def zeroed(array, where):
    array = array.copy()
    array[where] = 0
    return array


def block_added_twice(period, right, filters, audio, block):
    twice = np.arange(audio.shape[1]) // block % period == period - 1
    return right(filters, np.where(twice, 2 * audio, audio), block)


@bug("stream")
def twice_every_256_blocks(right, **inputs):
    return block_added_twice(256, right, **inputs)


@bug("stream")
def twice_every_1024_blocks(right, **inputs):
    return block_added_twice(1024, right, **inputs)


@bug("stream", "convolve")
def frame_index_wraps(right, audio, **rest):
    return right(audio=audio[:, np.arange(audio.shape[1]) % 65536], **rest)


@bug("stream")
def last_partition_dropped(right, filters, audio, block):
    taps = filters.shape[2]
    kept = (taps - 1) // block * block if taps > 32768 else taps
    return right(zeroed(filters, np.s_[..., kept:]), audio, block)


@bug("stream")
def only_128_partitions(right, filters, audio, block):
    return right(filters[..., : 128 * block], audio, block)


@bug("stream", "convolve")
def inputs_above_32_lost(right, audio, **rest):
    return right(audio=zeroed(audio, np.s_[32:]), **rest)


@bug("stream", "convolve")
def outputs_above_8_lost(right, **inputs):
    return zeroed(right(**inputs), np.s_[8:])


@bug("design")
def loudspeakers_above_8_lost(right, **inputs):
    return zeroed(right(**inputs), np.s_[8:])


@bug("solve", "multiply", "singular_values")
def bin_index_wraps(right, **inputs):
    output = right(**inputs)
    return output[np.arange(len(output)) % 65536]


@bug("solve")
def order_64_wrong(right, plant, **rest):
    return right(plant, **rest) * (1.01 if min(plant.shape[1:]) == 64 else 1)


@bug("solve")
def targets_above_32_zero(right, **inputs):
    return zeroed(right(**inputs), np.s_[..., 32:])


@bug("stream")
def silence_cuts_the_tail(right, filters, audio, block):
    silent = ~audio.reshape(len(audio), -1, block).any(axis=(0, 2))
    return zeroed(right(filters, audio, block), np.s_[:, silent.repeat(block)])


@bug("stream", "convolve")
def quiet_samples_flushed(right, audio, **rest):
    return right(audio=zeroed(audio, abs(audio) < 1e-6), **rest)


@bug("stream", "convolve")
def tail_leaks_into_next_run(right, audio, **rest):
    before = audio if memory.get("audio") is audio else 0 * audio
    memory["audio"] = audio
    return right(audio=np.hstack([before, audio]), **rest)[:, audio.shape[1] :]


@bug("stream", "convolve")
def filters_cached_by_shape(right, filters, **rest):
    return right(memory.setdefault(filters.shape, filters), **rest)


@bug("design")
def target_conjugated(right, size, target=None, **rest):
    if target is not None:
        target = np.fft.irfft(np.fft.rfft(target, size).conj(), size)
    return right(size=size, target=target, **rest)


@bug("stream", "solve")
def one_run_in_50_spoilt(right, **inputs):
    memory["runs"] = memory.get("runs", 0) + 1
    output = right(**inputs)
    return zeroed(output, (1, 1)) if memory["runs"] % 50 == 0 else output


@bug("stream")
def block_count_wraps(right, filters, audio, block):
    return zeroed(right(filters, audio, block), np.s_[:, 65536 * block :])


@bug("stream")
def one_sample_wrong(right, filters, audio, block):
    return zeroed(right(filters, audio, block), np.s_[:, 777_777:777_778])


@bug("stream")
def block_480_late(right, filters, audio, block):
    return np.roll(right(filters, audio, block), 3 if block == 480 else 0, axis=1)


@bug("stream")
def block_length_in_16_bits(right, filters, audio, block):
    return right(filters, audio, block) * (block < 65536)


@bug("stream")
def outputs_swapped_above_16(right, **inputs):
    output = right(**inputs)
    return output[[*range(15), 16, 15]] if len(output) == 17 else output


@bug("convolve")
def taps_above_2_to_the_18_lost(right, filters, audio):
    return right(filters[..., : 1 << 18], audio)


@bug("stream", "convolve")
def loud_input_clipped(right, audio, **rest):
    return right(audio=audio.clip(-2, 2), **rest)


@bug("stream", "convolve")
def full_scale_wraps(right, audio, **rest):
    return right(audio=np.where(audio == 1, -audio, audio), **rest)


@bug("stream", "convolve")
def offset_against_denormals(right, audio, **rest):
    return right(audio=audio + 1e-18, **rest)


@bug("forward")
def signal_index_wraps(right, signals, size):
    return right(signals[np.arange(len(signals)) % 65536], size)


@bug("forward")
def odd_padding_conjugated(right, signals, size):
    output = right(signals, size)
    return output.conj() if signals.shape[1] == 257 else output


@bug("inverse")
def quiet_bins_flushed(right, spectra, size):
    return right(zeroed(spectra, abs(spectra) < 1e-8), size)


@bug("multiply_adjoint")
def inner_above_128_lost(right_product, left, right):
    return right_product(left[:, :128], right[:, :128])


@bug("singular_values")
def order_100_wrong(right, matrices):
    output = right(matrices)
    return zeroed(output, np.s_[:, 99]) if output.shape[1] == 100 else output


@bug("solve")
def last_of_4096_bins_negated(right, beta, **rest):
    output = right(beta=beta, **rest)
    output[-1] *= -1 if len(beta) == 4096 else 1
    return output


@bug("solve")
def silence_called_singular(right, plant, **rest):
    silent = ~plant.any(axis=(1, 2))
    if silent.any():
        raise example.SingularBin(silent.argmax())
    return right(plant, **rest)


@bug("design")
def plant_cut_at_65536_taps(right, plant, **rest):
    return right(plant[..., :65536], **rest)


@bug("design")
def plant_cached_by_shape(right, plant, **rest):
    return right(memory.setdefault(plant.shape, plant), **rest)


@bug("design")
def sign_lost_with_many_targets(right, **inputs):
    output = right(**inputs)
    return -output if output.shape[1] > 64 else output


operations, planted = BUGS[sys.argv[2]]
for name in operations:
    example.OPERATIONS[name] = functools.partial(planted, example.OPERATIONS[name])
example.main()
