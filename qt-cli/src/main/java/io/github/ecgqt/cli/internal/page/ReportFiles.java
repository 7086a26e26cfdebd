package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.run.Outputs;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Writes a report: one file for a few recordings, or a worklist with a folder of pages. */
public final class ReportFiles {
  private static final int MOST_IN_ONE_FILE = 20;
  private static final int LONGEST_NAME = 60;
  private final Path target;
  private final Outputs outputs;
  private final boolean oneFile;
  private final Worklist worklist = new Worklist();
  private final StringBuilder articles = new StringBuilder();
  private final Set<String> pageNames = new HashSet<>();

  public ReportFiles(Path target, int recordings, Outputs outputs) throws IOException {
    this.target = target;
    this.outputs = outputs;
    // A pipe has no place for a folder beside it.
    oneFile =
        recordings <= MOST_IN_ONE_FILE || (Files.exists(target) && !Files.isRegularFile(target));
    outputs.open(target, Page.head("QT report"));
  }

  /** Takes the results of one recording. */
  public void add(List<Article> results) throws IOException {
    String page = oneFile ? "" : pagePath(results.get(0).entry());
    for (Article article : results) {
      String anchor = "result-" + worklist.size();
      worklist.add(article.entry(), page + "#" + anchor);
      articles.append("<article id=\"" + anchor + "\">" + article.html() + "</article>\n");
    }
    if (!oneFile) {
      String back =
          "<nav><a href=\"../"
              + inUrl(String.valueOf(target.getFileName()))
              + "\">Worklist</a></nav>";
      outputs.writeWhole(
          target.resolveSibling(folderName()).resolve(page.substring(page.indexOf('/') + 1)),
          Page.head("QT report: " + results.get(0).entry().name())
              + back
              + articles
              + Page.REVIEW_SCRIPT
              + Page.FOOT,
          Page.START);
      articles.setLength(0);
    }
  }

  private String folderName() {
    return String.valueOf(target.getFileName()).replaceFirst("\\.[^.]*$", "") + "_pages";
  }

  /** The path is in the name, so that an old worklist never links to another recording's page. */
  private String pagePath(Worklist.Entry entry) {
    String safe = entry.name().replaceAll("[^\\w-]", "_");
    String name =
        safe.substring(0, Math.min(LONGEST_NAME, safe.length()))
            + "-"
            + Integer.toHexString(entry.path().hashCode());
    while (!pageNames.add(name.toLowerCase(Locale.ROOT))) {
      name += "_";
    }
    return inUrl(folderName()) + "/" + name + ".html";
  }

  private static String inUrl(String name) {
    return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
  }

  public void finish() throws IOException {
    outputs.write(
        target,
        (worklist.size() > 1 ? worklist.html() : "")
            + articles
            + (oneFile ? Page.REVIEW_SCRIPT : "")
            + Page.FOOT);
  }
}
