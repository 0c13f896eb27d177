package org.fastdecon.results.internal.analysis;

import java.util.List;
import java.util.Optional;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.figures.BeforeAndAfter;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.html.Table.Tone;

/**
 * The conclusion on filters. A fault or harm anywhere outweighs every gain; otherwise it rests on
 * the signal and seat that gain least.
 *
 * @param aim what the filters are for
 * @param harms clauses that each name a fault or a harm, the gravest first
 * @param triedElsewhere whether there are positions beside the plant's own
 */
record Conclusion(Measure aim, List<String> harms, boolean triedElsewhere) {
  private static final int MOST_HARMS = 6;

  void addTo(FindingsSection section) {
    Optional<BeforeAndAfter> least = aim.least();
    boolean helpsSomewhere = aim.changes().stream().anyMatch(aim::helps);
    if (!harms.isEmpty()) {
      String opening = helpsSomewhere || least.isEmpty() ? "do harm" : "do not help, and do harm";
      section.verdict("The filters " + opening + ": " + harms.get(0) + ".", Tone.BAD);
      harms.stream().limit(MOST_HARMS).skip(1).forEach(harm -> section.say("Also, " + harm + "."));
      if (harms.size() > MOST_HARMS) {
        section.say("There are " + (harms.size() - MOST_HARMS) + " more of this kind.");
      }
    } else if (aim.changes().stream().anyMatch(change -> Double.isNaN(change.after()))) {
      BeforeAndAfter blank =
          aim.changes().stream()
              .filter(change -> Double.isNaN(change.after()))
              .findFirst()
              .orElseThrow();
      section.verdict(
          "The filters cannot be judged: %s has no value%s."
              .formatted(aim.quantity().label(), blank.place().inBrackets()),
          Tone.BAD);
    } else if (least.isEmpty()) {
      section.verdict(
          "There is no sound without the filters to compare with. With them, %s is %s at worst."
              .formatted(aim.quantity().label(), Text.decibels(worstAfter())),
          Tone.PLAIN);
    } else {
      addGain(section, least.get(), helpsSomewhere);
    }
  }

  private double worstAfter() {
    return aim.changes().stream()
        .mapToDouble(BeforeAndAfter::after)
        .reduce(aim.quantity()::worse)
        .orElse(Double.NaN);
  }

  private void addGain(FindingsSection section, BeforeAndAfter least, boolean helpsSomewhere) {
    String figures = aim.inWords(least) + ".";
    boolean loses = least.gain(aim.quantity()) < -Measure.CHANCE_DB;
    if (loses || !aim.helpsAtEveryPosition()) {
      section.verdict(
          "The filters do not help" + (helpsSomewhere ? " everywhere: " : ": ") + figures,
          loses ? Tone.BAD : Tone.PLAIN);
    } else if (triedElsewhere) {
      section.verdict("The filters help, at other positions too. At worst, " + figures, Tone.GOOD);
    } else {
      section.verdict(
          "The filters help here: "
              + (aim.changes().size() == 1 ? "" : "at worst, ")
              + figures
              + " Try other positions too.",
          Tone.PLAIN);
    }
  }
}
