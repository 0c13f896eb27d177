package org.fastdecon.cli.internal.filters;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.Require;
import picocli.CommandLine.Model.OptionSpec;

/** The values of {@code design --method}. */
public enum MethodName {
  FAST,
  ROOM,
  BASS,
  MIN_PHASE,
  LEAST_SQUARES,
  CONSTRAINED,
  DELAY_AND_SUM,
  IIR;

  public static MethodName named(String name) {
    return Arrays.stream(values())
        .filter(method -> method.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--method must be one of " + List.of(values()) + ", not '" + name + "'"));
  }

  /** Refuses an option that another method takes and this one would ignore. */
  public void requireTakes(OptionSpec option) {
    if (option.userObject() instanceof Field field && field.isAnnotationPresent(OnlyFor.class)) {
      List<MethodName> takers = List.of(field.getAnnotation(OnlyFor.class).value());
      Require.that(
          takers.contains(this),
          "%s does not apply to --method %s, only to %s",
          option.longestName(),
          this,
          takers);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The values that shell completion offers. */
  public static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(values()).map(Object::toString).iterator();
    }
  }
}
