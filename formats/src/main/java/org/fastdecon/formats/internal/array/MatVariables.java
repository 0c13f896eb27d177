package org.fastdecon.formats.internal.array;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.ParsedFile;

/**
 * Joins several variables of a MAT file into one matrix. Variables with an axis of inputs share
 * their inputs, and each adds outputs, as the zones of one room do. A variable with no such axis is
 * one input, as a file is.
 */
final class MatVariables {
  private MatVariables() {}

  static ParsedFile joined(String format, List<String> names, List<ParsedFile> variables) {
    ParsedFile first = variables.get(0);
    boolean shareInputs = first.inputs > 0;
    for (int index = 1; index < variables.size(); index++) {
      ParsedFile next = variables.get(index);
      Require.that(
          next.inputs == first.inputs
              && (shareInputs || next.channels.size() == first.channels.size()),
          "%s has %s, but %s has %s",
          MessageText.quoted(names.get(index)),
          size(next),
          MessageText.quoted(names.get(0)),
          size(first));
    }
    int groups = Math.max(1, first.inputs);
    List<double[]> channels = new ArrayList<>();
    for (int input = 0; input < groups; input++) {
      for (ParsedFile variable : variables) {
        int outputs = variable.channels.size() / groups;
        channels.addAll(variable.channels.subList(input * outputs, (input + 1) * outputs));
      }
    }
    ParsedFile joined = new ParsedFile(format + ", " + MessageText.list(names), channels);
    joined.inputs = shareInputs ? first.inputs : variables.size();
    joined.sampleRate = first.sampleRate;
    variables.stream().flatMap(each -> each.notes.stream()).distinct().forEach(joined.notes::add);
    joined.notes.add(
        shareInputs
            ? "the variables share their inputs, and their outputs follow one another"
            : "each variable is read as one input");
    return joined;
  }

  private static String size(ParsedFile variable) {
    return variable.inputs > 0
        ? MessageText.count(variable.inputs, "input")
        : MessageText.count(variable.channels.size(), "channel");
  }
}
