package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Html;
import io.github.ecgqt.cli.internal.text.Sheet;
import io.github.ecgqt.cli.internal.text.Words;

/** What the demo says besides a report. */
public final class DemoText {
  public static final String NEXT = "Next, measure an ECG of your own:";
  public static final String COMMAND = "./ecgqt measure YOUR-ECG --report report.html";

  private DemoText() {}

  public static String truth(double qtMs, Result result) {
    return "This ECG is synthetic. Its true QT is "
        + Words.ms(qtMs)
        + ", and ecgqt measures "
        + Words.ms(result.summary().qtMs())
        + ".";
  }

  public static String closing() {
    Sheet terms = new Sheet(2, "Term", "Meaning");
    terms.add(
        "QT",
        "The time from the start of the QRS complex to the end of the T wave, in which the ventricles contract and recover.");
    terms.add(
        "QTc, QTcF, QTcB",
        "QT corrected to a rate of 60 bpm; F is Fridericia's formula, and B Bazett's. From 500 ms on, dangerous rhythms become likely.");
    terms.add(
        "RR, PR, QRS, JT",
        "The time between two beats; from the P wave to the QRS complex; the width of that complex; and from its end to the T end.");
    terms.add("T end ±", "Nine in ten of a cardiologist's marks would lie this near to ours.");
    terms.add("Spread", "How much the beats differ, as a robust standard deviation.");
    terms.add(
        "Tangent",
        "A second reading of the T end: where the line along the wave's steepest fall meets the baseline.");
    terms.add(
        "Counted, ectopic",
        "QT is the median over the counted beats. An ectopic beat comes early or from another place, so it and the next are left out.");
    terms.add("Median beat", "The typical beat of a lead, with the noise taken out.");
    return Html.table("The terms", "", terms) + Html.part(NEXT, "", Html.text("pre", "", COMMAND));
  }
}
