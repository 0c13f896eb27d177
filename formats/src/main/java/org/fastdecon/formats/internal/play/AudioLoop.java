package org.fastdecon.formats.internal.play;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.wav.WavReader;
import org.fastdecon.formats.internal.wav.WavWriter;

/** Streams audio through a convolver in bounded memory, and then its tail. */
public final class AudioLoop {
  /** Fewer samples would not outweigh handing them from thread to thread. */
  private static final int LEAST_HANDED_SAMPLES = 1 << 16;

  private final WavReader reader;
  private final Convolver convolver;
  private final WavWriter writer;
  private final int tail;
  private final boolean doubles;
  private long framesRead;
  private long framesWritten;

  /**
   * Prepares to play.
   *
   * @param tail the frames by which the output is longer than the input
   * @param doubles whether the samples need more digits than floats have
   */
  public AudioLoop(
      WavReader reader, Convolver convolver, WavWriter writer, int tail, boolean doubles) {
    this.reader = reader;
    this.convolver = convolver;
    this.writer = writer;
    this.tail = tail;
    this.doubles = doubles;
  }

  /** Writes each block before it reads the next, for the least latency. */
  public void inTurn(LongConsumer progress) {
    int frames = convolver.blockFrames();
    Block input = Block.of(convolver.inputs(), frames, doubles);
    Block output = Block.of(convolver.outputs(), frames, doubles);
    while (advance(input.readFrom(reader))) {
      output.writeTo(writer, filter(input, output, frames, progress));
    }
    writer.finish();
  }

  /** Reads, filters and writes at the same time, for the most throughput. */
  public void overlapped(LongConsumer progress) {
    ExecutorService reading = Executors.newSingleThreadExecutor(AudioLoop::daemon);
    ExecutorService writing = Executors.newSingleThreadExecutor(AudioLoop::daemon);
    try {
      overlap(reading, writing, progress);
    } catch (CompletionException wrapped) {
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    } finally {
      reading.shutdown();
      writing.shutdown();
    }
  }

  private void overlap(Executor reading, Executor writing, LongConsumer progress) {
    long samples =
        (long) convolver.blockFrames() * Math.max(convolver.inputs(), convolver.outputs());
    int frames = convolver.blockFrames() * (int) Math.max(1, LEAST_HANDED_SAMPLES / samples);
    List<Block> inputs = twoBlocks(convolver.inputs(), frames);
    List<Block> outputs = twoBlocks(convolver.outputs(), frames);
    IntFunction<CompletableFuture<Integer>> read =
        turn -> CompletableFuture.supplyAsync(() -> inputs.get(turn).readFrom(reader), reading);
    CompletableFuture<Integer> ahead = read.apply(0);
    CompletableFuture<Void> written = CompletableFuture.completedFuture(null);
    for (int turn = 0; advance(ahead.join()); turn = 1 - turn) {
      ahead = read.apply(1 - turn);
      Block output = outputs.get(turn);
      int count = filter(inputs.get(turn), output, frames, progress);
      written.join();
      written = CompletableFuture.runAsync(() -> output.writeTo(writer, count), writing);
    }
    written.join();
    writer.finish();
  }

  /** Counts frames that were read, and tells whether any are left to write. */
  private boolean advance(int frames) {
    framesRead += frames;
    Require.that(framesRead > 0, "the audio holds no samples");
    return framesWritten < framesRead + tail;
  }

  /** Filters as many of the frames as are left to write, and returns their number. */
  private int filter(Block input, Block output, int frames, LongConsumer progress) {
    int count = (int) Math.min(frames, framesRead + tail - framesWritten);
    for (int start = 0; start < count; start += convolver.blockFrames()) {
      input.filter(convolver, output, start);
      progress.accept(Math.min(framesRead, framesWritten + start + convolver.blockFrames()));
    }
    framesWritten += count;
    return count;
  }

  private List<Block> twoBlocks(int channels, int frames) {
    return List.of(Block.of(channels, frames, doubles), Block.of(channels, frames, doubles));
  }

  /** A reader may be waiting on a pipe when another step fails, and must not keep the JVM alive. */
  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "fastdecon-playback");
    thread.setDaemon(true);
    return thread;
  }
}
