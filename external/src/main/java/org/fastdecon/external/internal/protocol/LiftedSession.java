package org.fastdecon.external.internal.protocol;

import java.util.List;
import org.fastdecon.core.Precision;

/**
 * Lets a program with limits serve convolutions beyond them, one {@link Tile} after another. The
 * time is the sum of the tiles' runs.
 */
public final class LiftedSession implements Session {
  private final Session program;
  private final Offer offer;
  private Precision precision = Precision.DOUBLE;
  private Array.Shape shape = Array.Shape.real();

  /** None, if the program takes the request as it is. */
  private List<Tile> tiles = List.of();

  private double[] sum = {};

  /** Takes over a session, with limits that the user states on the program's behalf. */
  public LiftedSession(Session program, ProgramLimits more) {
    this.program = program;
    this.offer = program.offer().within(more);
  }

  @Override
  public Offer offer() {
    return offer;
  }

  @Override
  public void load(Request request, Precision precision) {
    this.precision = precision;
    shape = request.output();
    tiles =
        offer.limits().brokenBy(request).isEmpty()
            ? List.of()
            : Tile.cover(request, offer.limits());
    if (tiles.isEmpty()) {
      program.load(request, precision);
    }
  }

  @Override
  public double run(long times) {
    if (tiles.isEmpty()) {
      return program.run(times);
    }
    sum = new double[shape.numbers()];
    double seconds = 0;
    for (Tile tile : tiles) {
      program.load(tile.request(), precision);
      seconds += program.run(times);
      tile.add(program.save(), sum);
    }
    return seconds;
  }

  @Override
  public Array save() {
    double[] output = sum;
    return tiles.isEmpty() ? program.save() : new Array(shape, place -> output[place]);
  }

  @Override
  public Array times(int blocks) {
    return program.times(blocks);
  }

  @Override
  public double peakMemory() {
    return program.peakMemory();
  }

  @Override
  public void close() {
    program.close();
  }
}
