package org.fastdecon.results.internal.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.plant.Plants;
import org.fastdecon.core.spi.Require;

/**
 * The plant as it was measured at one place, or at a group of places.
 *
 * @param name what the findings call it
 * @param seats what they call each of its microphones
 */
public record Position(String name, FilterMatrix plant, List<String> seats) {
  /** Returns a position whose microphones have numbers, from 0, that no other position has. */
  public static Position numbered(String name, FilterMatrix plant, List<Integer> microphones) {
    Require.that(
        microphones.size() == plant.outputs(),
        "there are %d numbers for %d microphones",
        microphones.size(),
        plant.outputs());
    return new Position(
        name, plant, microphones.stream().map(at -> "microphone " + (at + 1L)).toList());
  }

  /** Returns a position whose microphones are numbered in their order. */
  public static Position of(String name, FilterMatrix plant) {
    return numbered(name, plant, IntStream.range(0, plant.outputs()).boxed().toList());
  }

  /** Returns another position, whose microphones are called like these if they are as many. */
  public Position movedTo(String otherName, FilterMatrix other) {
    List<String> alike = other.outputs() == seats.size() ? seats : of(otherName, other).seats;
    return new Position(
        otherName, other, alike.stream().map(seat -> seat + ", " + otherName).toList());
  }

  /** Splits this into positions that each have the microphones of a plant. */
  public List<Position> like(FilterMatrix first) {
    List<FilterMatrix> each = Blocks.positions(first, plant);
    int size = first.outputs();
    return IntStream.range(0, each.size())
        .mapToObj(
            at ->
                new Position(
                    each.size() == 1 ? name : name + ", set " + (at + 1),
                    each.get(at),
                    seats.subList(at * size, (at + 1) * size)))
        .toList();
  }

  /** Returns some of the microphones, counted from 0. */
  Position only(List<Integer> microphones) {
    return new Position(
        name,
        Plants.microphones(plant, microphones),
        microphones.stream().map(seats::get).toList());
  }
}
