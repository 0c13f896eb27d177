package org.fastdecon.results.internal.html;

import org.fastdecon.results.internal.Text;

/** The one way by which text enters a page. */
final class Html {
  private Html() {}

  /** Returns text that is safe between tags and in a quoted attribute. */
  static String escape(String text) {
    return Text.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }
}
