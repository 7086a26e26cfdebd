package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Arguments;
import java.util.ArrayList;
import java.util.List;

/**
 * The waves of one beat in ecgpuwave's convention, which the QT Database and LUDB share: {@code (},
 * a peak and {@code )} for each wave.
 *
 * @param p the P wave
 * @param qrs the QRS complex, whose peak is always there
 * @param t the T wave; of two T peaks, the first
 */
public record AnnotatedBeat(Span p, Span qrs, Span t) {
  /**
   * The marks of one wave, in samples. An absent one is NaN.
   *
   * @param onset where it starts
   * @param peak its peak
   * @param end where it ends
   */
  public record Span(double onset, double peak, double end) {
    /** A wave with no marks. */
    public static final Span ABSENT = new Span(Double.NaN, Double.NaN, Double.NaN);
  }

  /**
   * {@return the beats among the marks of a file; a plain beat label gives only a QRS peak}
   *
   * @param marks the marks of one lead, in order
   */
  public static List<AnnotatedBeat> group(List<Annotation> marks) {
    Arguments.notNull("marks", marks);
    List<AnnotatedBeat> beats = new ArrayList<>();
    Span p = Span.ABSENT;
    for (int i = 0; i < marks.size(); i++) {
      Annotation mark = marks.get(i);
      Span span =
          new Span(
              timeIf(marks, i - 1, Annotation.ONSET),
              (double) mark.sample(),
              timeIf(marks, i + 1, Annotation.END));
      if (mark.isBeat()) {
        beats.add(new AnnotatedBeat(p, span, Span.ABSENT));
        p = Span.ABSENT;
      } else if (mark.code() == Annotation.P_WAVE) {
        p = span;
      } else if (mark.code() == Annotation.T_WAVE && !beats.isEmpty()) {
        beats.set(beats.size() - 1, beats.get(beats.size() - 1).withT(span));
      }
    }
    return beats;
  }

  /**
   * {@return the onset, peak and end of each wave in turn, as {@code BeatMarks.of} of {@code
   * qt-core} takes them}
   */
  public double[] points() {
    return new double[] {
      p.onset, p.peak, p.end, qrs.onset, qrs.peak, qrs.end, t.onset, t.peak, t.end
    };
  }

  private AnnotatedBeat withT(Span span) {
    if (!Double.isNaN(t.end())) {
      return this;
    }
    return new AnnotatedBeat(
        p, qrs, Double.isNaN(t.peak()) ? span : new Span(t.onset(), t.peak(), span.end()));
  }

  private static double timeIf(List<Annotation> marks, int index, int code) {
    return index >= 0 && index < marks.size() && marks.get(index).code() == code
        ? (double) marks.get(index).sample()
        : Double.NaN;
  }

  /**
   * Turns this beat into marks, rounded to samples. Each bracket's number is 0 for P, 1 for QRS and
   * 2 for T. A wave without a peak is left out.
   *
   * @param channel the channel that the marks belong to
   * @param tShape the T peak's number: in ecgpuwave, 0 is upright, 1 inverted, and 4 and 5 biphasic
   * @return the marks, in order
   */
  public List<Annotation> toAnnotations(int channel, int tShape) {
    List<Annotation> marks = new ArrayList<>();
    List<Span> spans = List.of(p, qrs, t);
    int[] peakCodes = {Annotation.P_WAVE, Annotation.NORMAL_BEAT, Annotation.T_WAVE};
    for (int wave = 0; wave < peakCodes.length; wave++) {
      Span span = spans.get(wave);
      if (!Double.isNaN(span.peak())) {
        add(marks, span.onset(), Annotation.ONSET, channel, wave);
        add(
            marks,
            span.peak(),
            peakCodes[wave],
            channel,
            peakCodes[wave] == Annotation.T_WAVE ? tShape : 0);
        add(marks, span.end(), Annotation.END, channel, wave);
      }
    }
    return marks;
  }

  private static void add(List<Annotation> marks, double time, int code, int channel, int number) {
    if (!Double.isNaN(time)) {
      marks.add(new Annotation(Math.round(time), code, 0, channel, number, ""));
    }
  }
}
