package io.github.ecgqt.study;

/**
 * What a study must show before 10 ms is called excluded. Later releases may add to the list.
 *
 * @see E14Result#unmet
 */
public enum Requirement {
  /** What was left out, for any reason, is too little and too far from the peak to matter. */
  ROWS_ACCOUNTED_FOR("Every row is accounted for, and little is missing near the peak"),

  /** The times are the study's, and not merely those that the drug still has. */
  TIMES_COMPARED("The drug is compared with placebo at the study's times"),

  /** The concentration has peaked within the study, and QTc was measured there. */
  PEAK_MEASURED("The highest concentrations have a QTc"),

  /** Placebo and baseline have next to no drug, and the drug has some. */
  LABELS_FIT_BLOOD("The labels fit the drug in the blood"),

  /** The usual QTc is that of a person, in ms. */
  HUMAN_INTERVALS("The intervals are human ones, in ms"),

  /** No doses are pooled under one name, and each is excluded. */
  EVERY_DOSE("Each dose is judged by itself"),

  /** It holds too if there is none. */
  POSITIVE_CONTROL("A positive control, if one is named, shows assay sensitivity"),

  /** The model's at Cmax if the effect follows the concentration, and else that of every time. */
  BOUND_BELOW_CONCERN("The upper bound that decides is below 10 ms");

  private final String text;

  Requirement(String text) {
    this.text = text;
  }

  /** {@return the requirement as an English sentence, without a full stop} */
  public String text() {
    return text;
  }
}
