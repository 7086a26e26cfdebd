package io.github.ecgqt.delineate;

/**
 * A method that matches each beat to a template. It builds one in each call, unless it keeps one.
 *
 * <p>A beat that lies at the limit of the search from a kept template gets no T end, since its true
 * end may lie beyond. The papers do not speak of that case.
 */
public interface TemplateMethod extends MarkableMethod {
  /**
   * {@return a copy that keeps this lead's template, for the same lead of the same subject and
   * recorder} If no template can be built, the copy keeps none.
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks, in rising order
   * @throws IllegalArgumentException if an argument makes no sense
   */
  TemplateMethod withTemplateOf(double[] signal, double fs, int[] rPeaks);

  /** {@return whether it keeps a template} */
  boolean keepsTemplate();
}
