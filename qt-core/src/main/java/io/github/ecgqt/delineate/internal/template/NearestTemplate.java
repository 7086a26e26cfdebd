package io.github.ecgqt.delineate.internal.template;

import io.github.ecgqt.common.internal.Samples;
import java.util.List;

/**
 * PCAM's search: the template nearest to a signal in the templates' first three principal
 * components.
 */
public final class NearestTemplate {
  private final PrincipalComponents components;
  private final double[][] scores;

  /**
   * Decomposes the templates.
   *
   * @param templates at least one, all of one length
   */
  public NearestTemplate(List<double[]> templates) {
    components = new PrincipalComponents(templates);
    scores = templates.stream().map(components::scores).toArray(double[][]::new);
  }

  /**
   * {@return the nearest one's index, with decimals from its neighbours' distances}
   *
   * @param signal as long as a template
   */
  public double find(double[] signal) {
    double[] own = components.scores(signal);
    double[] distances = new double[scores.length];
    for (int i = 0; i < scores.length; i++) {
      distances[i] = Samples.squaredDistance(own, scores[i]);
    }
    return Samples.vertex(distances, Samples.extreme(distances, 0, distances.length, -1));
  }
}
