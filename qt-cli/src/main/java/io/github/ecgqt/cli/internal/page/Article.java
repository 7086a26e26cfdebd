package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * One result as the report shows it.
 *
 * @param entry its line in the worklist
 * @param html its part of a page
 */
public record Article(Worklist.Entry entry, String html) {
  public static Article of(Result result, @Nullable Double windowSeconds) {
    return new Article(Worklist.Entry.of(result), new MeasureReport(result, windowSeconds).html());
  }

  /** A copy with something above it. */
  public Article under(String top) {
    return new Article(entry, top + html);
  }
}
