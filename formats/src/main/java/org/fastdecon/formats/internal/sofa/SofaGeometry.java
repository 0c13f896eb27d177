package org.fastdecon.formats.internal.sofa;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.FileLimits;
import org.fastdecon.formats.internal.common.Hdf5;
import org.fastdecon.formats.internal.common.MessageText;

/**
 * Where a SOFA file's loudspeakers are, as its listener sees them. Sources and listeners have a
 * position, a view and an up direction in the room. Emitters are placed in their source's own axes.
 */
final class SofaGeometry {
  /** A variable's points in cartesian coordinates, by measurement and emitter. */
  private interface Points {
    Vector at(int measurement, int emitter);
  }

  /** In metres, where a variable gives directions and no radius at all. */
  private static final double USUAL_RADIUS = 1;

  final List<String> notes = new ArrayList<>();

  private final Group file;
  private final IntFunction<Pose> source;
  private final IntFunction<Pose> listener;
  private final Points emitters;

  SofaGeometry(Group file, boolean freeField) {
    this.file = file;
    source = poses("Source", freeField);
    listener = poses("Listener", false);
    emitters = points("EmitterPosition", false);
  }

  Loudspeaker loudspeaker(int measurement, int emitter, double sampleRate) {
    Pose head = listener.apply(measurement);
    Vector way = head.toLocal(source.apply(measurement).toRoom(emitters.at(measurement, emitter)));
    Require.that(
        Double.isFinite(way.length()),
        "the positions of measurement %d are not finite",
        measurement + 1);
    return new Loudspeaker(
        measurement, emitter, Bearing.of(way), way.length(), head.rounded(), sampleRate);
  }

  private IntFunction<Pose> poses(String object, boolean sphericalByDefault) {
    Points position = points(object + "Position", sphericalByDefault);
    Points view = points(object + "View", false);
    // Up has the type of View. Many files with a spherical View leave it at the cartesian 0, 0, 1.
    Points asStored = points(object + "Up", false);
    Points up =
        points(
            object + "Up",
            file.getChild(object + "View") instanceof Dataset stored && isSpherical(stored, false));
    return measurement ->
        Pose.of(
            position.at(measurement, 0),
            view.at(measurement, 0),
            (asStored.at(measurement, 0).equals(Vector.UP) ? asStored : up).at(measurement, 0));
  }

  /** Positions have the axes M, C, or for emitters E, C, M. One entry may stand for every M. */
  private Points points(String name, boolean sphericalByDefault) {
    if (!(file.getChild(name) instanceof Dataset dataset)) {
      return (measurement, emitter) -> Vector.ORIGIN;
    }
    int[] shape = dataset.getDimensions();
    boolean spherical = isSpherical(dataset, sphericalByDefault);
    Require.that(
        shape.length >= 2 && (shape[1] == 3 || (spherical && shape[1] == 2)),
        "%s is %s, and has no three coordinates",
        name,
        MessageText.shape(shape));
    Require.that(
        !lowerCase(dataset, "Type").contains("harmonic"),
        "%s is in spherical harmonics, which are no loudspeakers",
        name);
    double toDegrees = lowerCase(dataset, "Units").startsWith("rad") ? 180 / Math.PI : 1;
    boolean byEmitter = name.startsWith("Emitter");
    int depth = shape.length > 2 ? shape[2] : 1;
    IntToDoubleFunction values = Hdf5.numbers(dataset);
    List<double[]> stored = new ArrayList<>();
    for (int entry = 0; entry < FileLimits.elements(shape) / shape[1]; entry++) {
      double[] point = new double[3];
      for (int axis = 0; axis < shape[1]; axis++) {
        point[axis] =
            values.applyAsDouble((entry / depth * shape[1] + axis) * depth + entry % depth);
      }
      stored.add(point);
    }
    // Emitters are offsets from their source, unless that is where the listener is.
    if (spherical && (name.equals("SourcePosition") || (byEmitter && sourceIsAtListener()))) {
      fillInRadii(name, stored);
    }
    return (measurement, emitter) -> {
      double[] point =
          stored.get((byEmitter ? emitter : measurement) % shape[0] * depth + measurement % depth);
      // A view's radius means nothing, and some files leave it at zero.
      double radius = name.endsWith("Position") ? point[2] : 1;
      return spherical
          ? Vector.spherical(toDegrees * point[0], toDegrees * point[1], radius)
          : new Vector(point[0], point[1], point[2]);
    };
  }

  private boolean sourceIsAtListener() {
    return source.apply(0).rounded().position().equals(listener.apply(0).rounded().position());
  }

  /**
   * A radius of zero would erase a direction. Where all angles are zero too, it means the origin.
   */
  private void fillInRadii(String name, List<double[]> points) {
    List<double[]> without = points.stream().filter(point -> !(point[2] > 0)).toList();
    if (without.isEmpty() || points.stream().allMatch(point -> point[0] == 0 && point[1] == 0)) {
      return;
    }
    double radius =
        points.stream()
            .mapToDouble(point -> point[2])
            .filter(stated -> stated > 0)
            .max()
            .orElse(USUAL_RADIUS);
    without.forEach(point -> point[2] = radius);
    notes.add(
        name
            + " has "
            + MessageText.count(without.size(), "direction")
            + " with no radius, taken to be "
            + MessageText.rounded(radius, 2)
            + " m away");
  }

  private static boolean isSpherical(Dataset dataset, boolean byDefault) {
    String type = lowerCase(dataset, "Type");
    return type.isEmpty()
        ? byDefault || lowerCase(dataset, "Units").startsWith("degree")
        : type.startsWith("spherical");
  }

  private static String lowerCase(Dataset dataset, String attribute) {
    return Hdf5.text(dataset, attribute).toLowerCase(Locale.ROOT);
  }
}
