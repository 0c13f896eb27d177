package org.fastdecon.gpu.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fastdecon.gpu.internal.Launcher.Slice;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.tuning.Parameter;

/** Transforms by work-groups: passes of {@code fft_pass.cl}, and a step from or to the spectra. */
final class GroupTransforms implements FftKernels {
  private static final int FINE_ROOTS = 2048;

  /** In a transform of several passes, a group takes at least this many neighbouring columns. */
  private static final int LEAST_COLUMNS = 8;

  /** Where a batch's complex points lie. */
  private record Points(Slice start, int channelStride, int hop) {}

  private final Engine engine;
  private final int groupPoints;
  private final Map<Integer, Memory> tables = new HashMap<>();

  GroupTransforms(Engine engine) {
    this.engine = engine;
    // The parts of a point take two numbers, and one in 33 is padding.
    long fitting = engine.limits.localMemory() / engine.realBytes / 2 * 32 / 33;
    this.groupPoints =
        (int) Long.highestOneBit(Math.min(fitting, engine.tuning.get(Parameter.GROUP_POINTS)));
  }

  @Override
  public void forward(Launcher launcher, Batch batch, int length) {
    List<Integer> radices = radices(batch.size() / 2);
    Points source = new Points(batch.samples(), batch.channelStride(), batch.hop());
    int done = 1;
    for (int pass = 0; pass < radices.size(); pass++) {
      Points sink = work(launcher, batch, pass);
      pass(
          launcher,
          batch,
          source,
          sink,
          radices.get(pass),
          done,
          (pass == 0 ? length : batch.size()) / 2,
          0,
          false);
      done *= radices.get(pass);
      source = sink;
    }
    convert(launcher, "fft_split", batch, source);
  }

  @Override
  public void inverse(Launcher launcher, Batch batch, int skipped) {
    List<Integer> radices = radices(batch.size() / 2);
    Points source = work(launcher, batch, 1);
    convert(launcher, "fft_merge", batch, source);
    int done = 1;
    for (int pass = 0; pass < radices.size(); pass++) {
      boolean last = pass == radices.size() - 1;
      Points sink =
          last
              ? new Points(batch.samples(), batch.channelStride(), batch.hop())
              : work(launcher, batch, pass);
      pass(
          launcher,
          batch,
          source,
          sink,
          radices.get(pass),
          done,
          batch.size() / 2,
          last ? skipped / 2 : 0,
          last);
      done *= radices.get(pass);
      source = sink;
    }
  }

  /** Returns the fewest radices whose product is {@code points}, as even as can be. */
  private List<Integer> radices(int points) {
    int bits = Integer.numberOfTrailingZeros(points);
    int passes =
        points <= groupPoints
            ? 1
            : Engine.ceilDiv(bits, Integer.numberOfTrailingZeros(groupPoints / LEAST_COLUMNS));
    return IntStream.range(0, passes).mapToObj(pass -> 1 << ((bits + pass) / passes)).toList();
  }

  private static Points work(Launcher launcher, Batch batch, int pass) {
    Memory memory = launcher.scratch(pass % 2, (long) batch.transforms() * batch.size());
    return new Points(new Slice(memory, 0), batch.size(), batch.channels() * batch.size());
  }

  private void pass(
      Launcher launcher,
      Batch batch,
      Points source,
      Points sink,
      int radix,
      int done,
      int filled,
      int dropped,
      boolean exchange) {
    int points = batch.size() / 2;
    launcher.forGroups(
        engine.source("fft_pass").with("GROUP_POINTS", groupPoints),
        Engine.ceilDiv(batch.transforms() * points, groupPoints),
        source.start,
        source.channelStride,
        source.hop,
        sink.start,
        sink.channelStride,
        sink.hop,
        batch.channels(),
        batch.blocks(),
        points,
        radix,
        done,
        filled,
        dropped,
        exchange,
        table(batch.size()),
        table(groupPoints));
  }

  private void convert(Launcher launcher, String kernel, Batch batch, Points complexes) {
    int points = batch.size() / 2;
    launcher.forJobs(
        engine.source(kernel),
        batch.transforms() * (points + 1),
        complexes.start.memory(),
        batch.spectra(),
        batch.transforms(),
        points,
        batch.elements(),
        table(batch.size()));
  }

  /** Returns exp(−i2πk/size) for the first {@link #FINE_ROOTS} k, and then for their multiples. */
  private Memory table(int size) {
    return tables.computeIfAbsent(
        size,
        any -> {
          double[] table = new double[2 * (FINE_ROOTS + size / FINE_ROOTS + 1)];
          for (int k = 0; k < table.length / 2; k++) {
            FftKernels.putRoot(
                table, k, k < FINE_ROOTS ? k : (long) (k - FINE_ROOTS) * FINE_ROOTS, size);
          }
          Memory uploaded = engine.upload(table);
          engine.main.queue.finish();
          return uploaded;
        });
  }
}
