package org.fastdecon.cli.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.fastdecon.cli.Outcome;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bugs that real programs have, planted one at a time in the NumPy example. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class PlantedBugsTest {
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir Path folder;

  @BeforeEach
  void needNumPy() {
    Prerequisites.need(
        Files.exists(Path.of(PYTHON)) && python("import numpy").status() == 0,
        "Python lacks NumPy");
  }

  private Processes.Ended python(String script) {
    return Processes.run(folder, Map.of(), PYTHON, "-c", script);
  }

  private static Outcome validate(String bug, Object... options) {
    String command = PYTHON + " src/test/resources/planted_bugs.py ../examples " + bug;
    return Outcome.of(
        Stream.concat(
                Stream.of("validate", "--external", command, "--precision", "double"),
                Stream.of(options))
            .toArray());
  }

  /** Each check is one of the default validation, and is run alone to save time. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          twice_every_256_blocks | convolver/stream/large/long-audio | in block 255,
          twice_every_1024_blocks | convolver/stream/large/long-audio | in block 1023,
          frame_index_wraps | convolver/convolve/large/long-audio | frame 65536 in
          last_partition_dropped | convolver/stream/large/long-filters | frame 65536 in block 64,
          only_128_partitions | convolver/stream/large/many-partitions | in block 128,
          inputs_above_32_lost | convolver/stream/sizes/channels | stream-2x33:
          outputs_above_8_lost | convolver/convolve/sizes/channels | first in channel 8,
          loudspeakers_above_8_lost | design/sizes/orders-1-to-32 | every wrong value is zero
          bin_index_wraps | solve/large/many-bins | bin 65536,
          order_64_wrong | solve/sizes/orders-33-to-64 | a gain of 1.01
          targets_above_32_zero | solve/sizes/targets | column 32,
          silence_cuts_the_tail | convolver/stream/signal/gaps | every wrong value is zero
          quiet_samples_flushed | convolver/stream/signal/quiet | every wrong value is zero
          tail_leaks_into_next_run | convolver/stream/repeated | after 1 right runs
          filters_cached_by_shape | convolver/convolve/repeated | after 2 right runs
          target_conjugated | design/sizes/targets | design-3x2x1:
          one_run_in_50_spoilt | solve/repeated | first in row 1, column 0, bin 1,
          block_count_wraps | convolver/stream/large/many-blocks | in block 65536,
          one_sample_wrong | convolver/stream/large/long-audio | 1 of 1100032 values
          block_480_late | convolver/stream/sizes/blocks | a delay of 3
          block_length_in_16_bits | convolver/stream/large/long-blocks | every wrong value is zero
          outputs_swapped_above_16 | convolver/stream/sizes/channels | 15 and channel 16 are swapped
          taps_above_2_to_the_18_lost | convolver/convolve/large/long-filters | frame 262144 in
          loud_input_clipped | convolver/convolve/signal/loud | values are wrong
          full_scale_wraps | convolver/stream/signal/full-scale | values are wrong
          offset_against_denormals | convolver/stream/signal/silent | values are wrong
          signal_index_wraps | fft/forward/large/many-signals | signal 65536,
          odd_padding_conjugated | fft/forward/sizes/padding | the values are conjugated
          quiet_bins_flushed | fft/inverse/signal/quiet | every wrong value is zero
          inner_above_128_lost | product/adjoint/sizes/channels | multiply_adjoint-129x3x2:
          order_100_wrong | singular-values/sizes/orders-97-to-128 | bin 0, value 99,
          last_of_4096_bins_negated | solve/sizes/bins | bin 4095,
          silence_called_singular | solve/signal/gaps | bin 0 is called singular, which it is not
          plant_cut_at_65536_taps | design/large/long-filters | values are wrong
          plant_cached_by_shape | design/repeated | after 2 right runs
          sign_lost_with_many_targets | design/sizes/targets | the sign is reversed
          """)
  void aBugFailsItsOperationsCheckWhichNamesIt(String bug, String check, String words) {
    Outcome outcome = validate(bug, "--only", "conformance/" + check);

    assertThat(outcome.out())
        .startsWith("external, double: 0 passed, 1 failed")
        .contains("  fail  conformance/" + check + ": ", words);
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void aFailureGivesItsCommandAndKeepsArraysThatNumPyCanUse() {
    Outcome outcome =
        validate(
            "targets_above_32_zero",
            "--shape",
            "solve-3x2x33:bins=4",
            "--seed",
            5,
            "--keep",
            folder);

    assertThat(outcome.out())
        .contains(
            "8 of 264 values are wrong",
            "repeat: fastdecon validate --external '" + PYTHON,
            "' --precision double --shape solve-3x2x33:bins=4 --seed 5 --only conformance/solve/shape/3x2x33/bins-4");
    Processes.Ended ended =
        python(
            """
            import numpy as np
            c, a, beta, expected, actual = (
                np.load(f"external-double/conformance/solve/shape/3x2x33/bins-4/{name}.npy")
                for name in ("plant", "target", "beta", "expected", "actual"))
            adjoint = c.conj().swapaxes(1, 2)
            h = np.linalg.solve(adjoint @ c + beta[:, None, None] * np.eye(2), adjoint @ a)
            print(np.allclose(h, expected), np.isclose(h, actual).sum())
            """);
    assertThat(ended.output()).contains("True 256");
  }
}
