package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.text.Fields;
import java.util.List;
import java.util.stream.IntStream;

/** Drawings under a title, one below the other or as small panels. The caption may be empty. */
record Figure(String title, String caption, List<String> drawings, boolean inPanels) {
  Figure(String title, String caption, String drawing) {
    this(title, caption, List.of(drawing), false);
  }

  /** Figures of half a page's width, two to a row. */
  static List<Fields> inPairs(List<Figure> figures) {
    return IntStream.iterate(0, i -> i < figures.size(), i -> i + 2)
        .mapToObj(i -> Fields.of("figures", figures.subList(i, Math.min(figures.size(), i + 2))))
        .toList();
  }
}
