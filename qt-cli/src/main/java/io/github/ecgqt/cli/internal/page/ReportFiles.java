package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.run.Outputs;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Json;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Writes a report: one file for a few recordings, or a worklist that loads each result from a
 * folder when it is opened.
 */
public final class ReportFiles {
  private static final int MOST_IN_ONE_FILE = 20;
  private static final int LONGEST_NAME = 60;

  /** From a file: URL a page can load scripts, and nothing else. */
  private static final String SCRIPT_START = "ecgqtArticle(";

  /** They share one scope, in this order. */
  private static final List<String> SCRIPTS =
      List.of(
          ("data summary findings corrections lines csv review headline trend calipers values"
                  + " editor results worklist files desk")
              .split(" ", -1));

  private final Path target;
  private final Outputs outputs;
  private final boolean oneFile;
  private final List<Map.Entry<Double, Fields>> entries = new ArrayList<>();
  private final List<Fields> forScript = new ArrayList<>();
  private final List<String> articles = new ArrayList<>();
  private final Set<String> pageNames = new HashSet<>();

  public ReportFiles(Path target, int recordings, Outputs outputs) throws IOException {
    this.target = target;
    this.outputs = outputs;
    // A pipe has no place for a folder beside it.
    oneFile =
        recordings <= MOST_IN_ONE_FILE || (Files.exists(target) && !Files.isRegularFile(target));
    outputs.openPage(target);
    // The pages of an earlier run would travel with this report.
    outputs.own(target.resolveSibling(folderName()), SCRIPT_START);
  }

  /** Takes a result, with a remark above it that may be empty. */
  public void add(Article article, String remark) throws IOException {
    String anchor = "result-" + entries.size();
    Fields entry = Fields.of("anchor", anchor).and(article.entry());
    String html =
        Page.part("article", Fields.of("remark", remark).and("body", article.html()).and(entry));
    String file = oneFile ? "" : fileName(article);
    entries.add(Map.entry(article.rankMs(), entry));
    forScript.add(
        Fields.of("anchor", anchor)
            .and("file", oneFile ? "" : inUrl(folderName()) + "/" + file)
            .and(article.forScript()));
    if (oneFile) {
      articles.add(html);
    } else {
      Object fingerprint = Objects.requireNonNull(article.forScript().get("fingerprint"));
      outputs.writeWhole(
          target.resolveSibling(folderName()).resolve(file),
          SCRIPT_START + Json.line(fingerprint) + ", " + Json.line(html) + ");\n",
          SCRIPT_START);
    }
  }

  private String folderName() {
    return String.valueOf(target.getFileName()).replaceFirst("\\.[^.]*$", "") + "_pages";
  }

  /** The path is in the name, so that an old worklist never links to another recording's page. */
  private String fileName(Article entry) {
    String safe = entry.name().replaceAll("[^\\w-]", "_");
    String name =
        safe.substring(0, Math.min(LONGEST_NAME, safe.length()))
            + "-"
            + Integer.toHexString(entry.path().hashCode());
    while (!pageNames.add(name.toLowerCase(Locale.ROOT))) {
      name += "_";
    }
    return name + ".js";
  }

  private static String inUrl(String name) {
    return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
  }

  /** The demo's report ends with its terms and the next command, which it gives as fields. */
  public void finish(Fields demo) throws IOException {
    List<Fields> ranked =
        entries.stream()
            .sorted(Comparator.comparingDouble(entry -> -entry.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    Fields report =
        Fields.of(
                "worklist",
                ranked.size() > 1 ? Fields.of("count", ranked.size()).and("entries", ranked) : null)
            .and("articles", articles)
            .and("isDemo", !demo.isEmpty())
            .and(demo)
            .and("results", Page.data(forScript))
            .and("scripts", SCRIPTS.stream().map(name -> Page.resource(name + ".js")).toList());
    outputs.write(target, Page.whole("QT report", "report", report));
  }
}
