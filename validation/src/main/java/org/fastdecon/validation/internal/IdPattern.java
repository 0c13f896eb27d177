package org.fastdecon.validation.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastdecon.validation.internal.common.Case;

/**
 * Names checks: by the start of their ids, or by a glob that matches a whole id or its parts up to
 * a slash. In a glob, * is any text and ? is any character.
 */
public final class IdPattern {
  private final String text;
  private final boolean glob;
  private final Pattern ids;

  public IdPattern(String text) {
    this.text = text;
    glob = text.contains("*") || text.contains("?");
    String body = Pattern.quote(text).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
    ids = Pattern.compile(body + (glob && !text.endsWith("/") ? "(/.*)?" : ".*"));
  }

  public boolean isGlob() {
    return glob;
  }

  public boolean matches(String id) {
    return ids.matcher(id).matches();
  }

  /** Tells whether it could name a check of a case, whose checks are known only once it has run. */
  public boolean mayMatchIn(Case each) {
    Matcher within = ids.matcher(each.id() + "/");
    return matches(each.id()) || (!each.isWhole() && (within.matches() || within.hitEnd()));
  }

  /** Says that it names no check. */
  public String complaint() {
    return "no check's id " + (glob ? "matches" : "starts with") + " '" + text + "'";
  }
}
