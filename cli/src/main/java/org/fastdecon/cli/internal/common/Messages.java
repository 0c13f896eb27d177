package org.fastdecon.cli.internal.common;

import static java.util.Map.entry;

import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastdecon.core.BadInputException;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Rewords the library's errors, warnings and notes for the command line. The library names a
 * setting by its Java call, as {@link BadInputException} explains, and this class puts the flag in
 * its place: {@code `beta(1e-4)`} becomes {@code --beta 1e-4}.
 */
public final class Messages {
  private static final Pattern SETTING = Pattern.compile("`([\\w.]+)\\(([^)`]*)\\)`");

  /** The flag for each call that a message may name. */
  private static final Map<String, String> FLAGS =
      Map.ofEntries(
          entry("BassManagement.withSubwoofers", "--method bass --subwoofers"),
          entry("Catalogue.all", "'fastdecon bench --list'"),
          entry("FastDeconvolution.withTaps", "--method fast"),
          entry("RoomCorrection.standard", "--method room"),
          entry("axes", "--axes"),
          entry("band", "--band"),
          entry("beta", "--beta"),
          entry("bits", "--bits"),
          entry("blockFrames", "--block"),
          entry("column", "--column"),
          entry("crossover", "--crossover"),
          entry("darkWeight", "--dark-weight"),
          entry("data", "--data"),
          entry("decimalMark", "--decimal-mark"),
          entry("distance", "--distance"),
          entry("exportPerChannel", "--per-channel"),
          entry("firstColumn", "--first-column"),
          entry("gainDb", "--gain"),
          entry("headroom", "--headroom"),
          entry("inputs", "--inputs"),
          entry("levelDb", "--level"),
          entry("limit", "--limit"),
          entry("loopback", "--loopback"),
          entry("loudspeakers", "--loudspeakers"),
          entry("maxBoostDb", "--max-boost"),
          entry("measurements", "--measurements"),
          entry("microphones", "--microphones"),
          entry("normalised", "--normalise"),
          entry("perChannel", "--per-channel"),
          entry("radius", "--radius"),
          entry("order", "--order"),
          entry("range", "--range"),
          entry("rates", "--rates"),
          entry("rawChannels", "--raw-channels"),
          entry("rawType", "--raw-type"),
          entry("reportFormat", "--format"),
          entry("rotate", "--rotate"),
          entry("sampleRate", "--rate"),
          entry("smoothing", "--smoothing"),
          entry("seconds", "--seconds"),
          entry("timeoutSeconds", "--timeout"),
          entry("variable", "--variable"),
          entry("window", "--window"),
          entry("windowCycles", "--window-cycles"),
          entry("withSubwoofers", "--subwoofers"),
          entry("withTaps", "--taps"));

  private Messages() {}

  /** Returns the message with a flag in place of each setting that has one. */
  public static String withFlags(String message) {
    return SETTING.matcher(message).replaceAll(call -> Matcher.quoteReplacement(flag(call)));
  }

  /** Prints a warning on the command's stderr. */
  public static void warn(CommandSpec command, String message) {
    command.commandLine().getErr().println("warning: " + withFlags(message));
  }

  private static String flag(MatchResult call) {
    String flag = FLAGS.get(call.group(1));
    return flag == null ? call.group() : (flag + " " + call.group(2)).strip();
  }
}
