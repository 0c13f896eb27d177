package org.fastdecon.results.internal.figures;

/** A value at a place without the filters, and with them. */
public record BeforeAndAfter(Place place, double before, double after) {
  /** Returns by how much the filters improve it; harm is negative. */
  public double gain(Quantity quantity) {
    return quantity.moreIsBetter() ? after - before : before - after;
  }
}
