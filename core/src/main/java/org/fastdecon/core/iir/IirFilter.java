package org.fastdecon.core.iir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * An immutable matrix of filters with one shared denominator: an FIR matrix, and on each output a
 * section that runs forward in time and one that runs backward.
 */
public final class IirFilter implements Matrix {
  /** The longest segment, and the longest tail. */
  static final int MOST_SAMPLES = 1 << 21;

  private static final int THROUGHPUT_BLOCK = 1 << 14;

  /** How the two sections are joined. */
  public enum Form {
    /** One after the other. It is the more accurate, and needs half the coefficients. */
    CASCADE,
    /** Side by side, and summed: the report's Eq. 2.1. */
    PARALLEL;

    /** Returns {@code cascade} or {@code parallel}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final FilterMatrix numerator;
  private final Form form;
  private final Section causal;
  private final Section anticausal;
  private final int lead;
  private final int segment;
  private final int decay;

  private IirFilter(
      FilterMatrix numerator,
      Form form,
      Section causal,
      Section anticausal,
      int lead,
      int segment,
      int decay) {
    this.numerator = numerator;
    this.form = form;
    this.causal = causal;
    this.anticausal = anticausal;
    this.lead = lead;
    this.segment = segment;
    this.decay = decay;
  }

  /** Assembles a filter from what its accessors of the same names return. */
  public static IirFilter of(
      FilterMatrix numerator,
      Form form,
      Section causal,
      Section anticausal,
      int lead,
      int segment,
      int decay) {
    Require.that(
        segment > 0
            && segment <= MOST_SAMPLES
            && decay >= 0
            && decay <= MOST_SAMPLES
            && Math.abs((long) lead) <= Contract.MAX_FFT_SIZE,
        "a segment of %d, a decay of %d and a lead of %d samples are not all within the limits",
        segment,
        decay,
        lead);
    return new IirFilter(numerator, form, causal, anticausal, lead, segment, decay);
  }

  @Override
  public int outputs() {
    return numerator.outputs();
  }

  @Override
  public int inputs() {
    return numerator.inputs();
  }

  /** Returns the sample rate in hertz. */
  public double sampleRate() {
    return numerator.sampleRate();
  }

  /** Returns the same filter with another gain. */
  public IirFilter scaledDb(double decibels) {
    Require.that(Double.isFinite(decibels), "a filter cannot be scaled by %s dB", decibels);
    FilterMatrix scaled = Blocks.scaled(numerator, row -> Math.pow(10, decibels / 20));
    return new IirFilter(scaled, form, causal, anticausal, lead, segment, decay);
  }

  /** Returns the FIR matrix that feeds the sections. */
  public FilterMatrix numerator() {
    return numerator;
  }

  /** Returns how the sections are joined. */
  public Form form() {
    return form;
  }

  /** Returns the section with the poles inside the unit circle. */
  public Section causal() {
    return causal;
  }

  /** Returns the section with those outside, mirrored so that it is stable backward in time. */
  public Section anticausal() {
    return anticausal;
  }

  /** Returns the samples by which the ideal filter is earlier than these parts make it. */
  public int lead() {
    return lead;
  }

  /** Returns the length of the segments in which a stream runs backward. */
  public int segment() {
    return segment;
  }

  /** Returns the samples in which the causal section dies away. */
  public int decay() {
    return decay;
  }

  /**
   * Returns by how many samples the output lags the ideal filter's, off-line and in a stream alike.
   */
  public int latency() {
    return 2 * segment + lead;
  }

  /** Returns by how many samples the output outlasts the input. */
  public int tail() {
    return 2 * segment + numerator.taps() - 1 + decay;
  }

  /**
   * Filters whole signals, {@code [channel][frame]}, with one backward pass. The result has the
   * tail.
   */
  public double[][] filter(double[][] input) {
    Require.that(
        input.length == inputs(),
        "the input has %d channels, but the filters need %d",
        input.length,
        inputs());
    int frames =
        Arrays.stream(input).mapToInt(channel -> channel.length).max().orElseThrow() + tail();
    double[][] output = new double[outputs()][];
    for (int channel = 0; channel < output.length; channel++) {
      double[] mixed = new double[frames - 2 * segment];
      for (int source = 0; source < input.length; source++) {
        DirectSums.addProduct(mixed, numerator.path(channel, source), input[source]);
      }
      double[] fed = new double[frames];
      System.arraycopy(mixed, 0, fed, 2 * segment, mixed.length);
      double[] forward = fromRest(causal, fed);
      double[] backward =
          DirectSums.reversed(
              fromRest(anticausal, DirectSums.reversed(form == Form.CASCADE ? forward : fed)));
      if (form == Form.PARALLEL) {
        Arrays.setAll(backward, n -> backward[n] + forward[n]);
      }
      output[channel] = backward;
    }
    return output;
  }

  private static double[] fromRest(Section section, double[] signal) {
    double[] x = new double[section.memory() + signal.length];
    System.arraycopy(signal, 0, x, section.memory(), signal.length);
    double[] y = new double[x.length];
    section.run(x, y, y.length);
    return Arrays.copyOfRange(y, section.memory(), y.length);
  }

  /** Returns the response to an impulse as FIR filters, with the latency. */
  public FilterMatrix impulseResponse() {
    List<double[]> paths = new ArrayList<>();
    for (int input = 0; input < inputs(); input++) {
      double[][] impulse = new double[inputs()][1];
      impulse[input][0] = 1;
      paths.addAll(List.of(filter(impulse)));
    }
    return FilterMatrix.ofChannels(inputs(), paths).withSampleRate(sampleRate());
  }

  /** Returns the segmented form of the report's Section 2.3, which needs bounded memory. */
  public Convolver stream() {
    return stream(THROUGHPUT_BLOCK);
  }

  /** Like {@link #stream()}, in blocks of any length. They do not change the latency. */
  public Convolver stream(int blockFrames) {
    Contract.blockFrames(blockFrames);
    return new SegmentedStream(this, blockFrames);
  }

  /** Returns the shape, such as {@code 2×2, IIR cascade of order 200 + 54, 44100 Hz}. */
  @Override
  public String toString() {
    return numerator
        .toString()
        .replaceFirst(
            "\\d+ taps",
            "IIR "
                + form
                + " of order "
                + (causal.denominator.length - 1)
                + " + "
                + (anticausal.denominator.length - 1));
  }
}
