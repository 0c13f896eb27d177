package org.fastdecon.external.internal.protocol;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Precision;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.external.internal.process.Dialogue;
import org.fastdecon.external.internal.process.Program;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.process.Scratch;
import org.jspecify.annotations.Nullable;

/** One run of a program that speaks the protocol. Neither its start nor any file is timed. */
public final class ProtocolSession implements Session {
  private static final String FOLDER_VARIABLE = "FASTDECON_FOLDER";
  private static final String OUTPUT = "output.npy";
  private static final String TIMES = "times.npy";
  private static final String SINGULAR = "singular ";

  private final Scratch scratch;
  private final Dialogue dialogue;
  private final Offer offer;
  private @Nullable Request loaded;

  private String settings = "";

  /** Takes over a folder for the arrays, starts the program, and waits for its offer. */
  public ProtocolSession(Program program, Scratch scratch) {
    this.scratch = scratch;
    Dialogue started = null;
    try {
      Dialogue talk =
          new Dialogue(program.with(Map.of(FOLDER_VARIABLE, scratch.folder().toString())));
      started = talk;
      offer = Offer.read(() -> talk.await("its 'offers' line"));
      talk.noteChildren();
      dialogue = talk;
    } catch (RuntimeException failure) {
      if (started != null) {
        started.close();
      }
      scratch.close();
      throw failure;
    }
  }

  @Override
  public Offer offer() {
    return offer;
  }

  @Override
  public void load(Request request, Precision precision) {
    loaded = request;
    for (Map.Entry<String, Array> input : request.arrays().entrySet()) {
      String file = input.getKey() + ".npy";
      // The program may still have the last file of this name mapped into its memory.
      scratch.remove(file);
      NpyFiles.write(
          input.getValue(),
          input.getKey().equals(Request.BETA) ? Precision.DOUBLE : precision,
          scratch.folder().resolve(file));
    }
    settings = ask(request.loadLine());
  }

  @Override
  public String settings() {
    return settings;
  }

  @Override
  public double run(long times) {
    scratch.remove(TIMES);
    long start = System.nanoTime();
    ask("run " + times);
    return (System.nanoTime() - start) * 1e-9;
  }

  @Override
  public Array save() {
    scratch.remove(OUTPUT);
    ask("save");
    return read(OUTPUT, requireNonNull(loaded).output());
  }

  @Override
  public Array times(int blocks) {
    return read(TIMES, Array.Shape.real(blocks));
  }

  private Array read(String name, Array.Shape shape) {
    Path file = scratch.folder().resolve(name);
    if (!Files.isRegularFile(file)) {
      throw new ProgramFailure("the program wrote no " + name + " in $" + FOLDER_VARIABLE);
    }
    try {
      return NpyFiles.read(file, shape);
    } catch (BadInputException | IOException unusable) {
      throw new ProgramFailure("the program's " + name + " is bad: " + unusable.getMessage());
    }
  }

  /** Returns the words that follow "ok". */
  private String ask(String line) {
    String answer = dialogue.ask(line);
    if (answer.equals("ok") || answer.startsWith("ok ")) {
      return ProgramFailure.printable(answer.substring("ok".length())).strip();
    }
    Operation operation = requireNonNull(loaded).operation();
    if (answer.matches(SINGULAR + "\\d{1,9}")
        && (operation == Operation.SOLVE || operation == Operation.DESIGN)) {
      throw new SingularBinException(Integer.parseInt(answer.substring(SINGULAR.length())));
    }
    throw new ProgramFailure(
        "the program answered '" + line + "' with " + ProgramFailure.quoted(answer) + ", not 'ok'");
  }

  @Override
  public void close() {
    dialogue.close();
    scratch.close();
  }
}
