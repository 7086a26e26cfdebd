package io.github.ecgqt.cli.internal.result;

import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.interval.QtcLimits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose the limit of QTc. They are never read from a file. */
public final class PatientOptions {
  @Option(
      names = "--sex",
      paramLabel = "female|male",
      description = "For the limit of QTc. Default: the lower limit, that of men.")
  private QtcLimits.@Nullable Sex sex;

  @Option(
      names = "--age",
      paramLabel = "YEARS",
      description = "For the limit of QTc. Default: an adult.")
  private @Nullable Double years;

  public QtcLimits limits() {
    QtcLimits limits =
        sex == null ? QtcLimits.withDefaults() : QtcLimits.withDefaults().withSex(sex);
    Double age = years;
    return age == null ? limits : CommandFailure.checking("--age", () -> limits.withAgeYears(age));
  }
}
