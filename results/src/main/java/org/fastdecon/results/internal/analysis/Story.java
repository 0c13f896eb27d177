package org.fastdecon.results.internal.analysis;

import org.fastdecon.results.internal.figures.FindingsSection.Prominence;

/**
 * What kind of thing was analysed, and so which figures are worth telling.
 *
 * @param title names the kind at the top of a page
 * @param ofPlant how much the plant's singular values and poles have to say
 */
public record Story(String title, Prominence ofPlant) {
  public static final Story PLANT = new Story("Plant", Prominence.LEADS);
}
