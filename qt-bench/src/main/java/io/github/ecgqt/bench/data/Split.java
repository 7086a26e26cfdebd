package io.github.ecgqt.bench.data;

import io.github.ecgqt.wavelet.internal.Require;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.Recordings;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A part of the marked databases: {@code train} or {@code test}; {@code holdout0} to {@code
 * holdout3}, each a quarter of the train records; or {@code fit0} to {@code fit3}, the other three.
 */
public record Split(String name) {
  public static final int FOLDS = 4;

  /** These train records seem to be of the same patients as two test records. */
  private static final Set<String> SHARED_WITH_TEST = Set.of("sele0126", "sele0129");

  /** One record of a split. Only RDB names a rhythm. */
  public record Entry(Database database, String record, String rhythm) {}

  public Split {
    Require.that(
        name.matches("train|test|(fit|holdout)[0-3]"),
        "split",
        name,
        "train, test, fit0 to fit3 or holdout0 to holdout3");
  }

  public List<Entry> entries(Path data, Database database) throws IOException {
    if (database == Database.UNMARKED) {
      return unmarked(data);
    }
    boolean rdb = database == Database.RDB;
    Table table =
        Table.read(data.resolve(rdb ? "rdb.csv" : "splits.csv"), ReadOptions.withDefaults());
    List<Entry> entries = new ArrayList<>();
    int trainSeen = 0;
    for (int row = 0; row < table.rowCount(); row++) {
      String record = table.text(row, table.columns().indexOf("record"));
      if ((rdb || table.text(row, 0).equals(database.folder()))
          && !SHARED_WITH_TEST.contains(record)) {
        boolean train = table.text(row, table.columns().indexOf("split")).equals("train");
        if (train ? takesFold(trainSeen++ % FOLDS) : name.equals("test")) {
          entries.add(
              new Entry(
                  database, record, rdb ? table.text(row, table.columns().indexOf("rhythm")) : ""));
        }
      }
    }
    return entries;
  }

  /** All of them are train records. */
  private List<Entry> unmarked(Path data) throws IOException {
    List<Path> headers = Recordings.list(data.resolve(Database.UNMARKED.folder()));
    return IntStream.range(0, headers.size())
        .filter(i -> takesFold(i % FOLDS))
        .mapToObj(
            i ->
                new Entry(
                    Database.UNMARKED,
                    String.valueOf(headers.get(i).getFileName()).replace(".hea", ""),
                    ""))
        .toList();
  }

  private boolean takesFold(int fold) {
    return name.equals("train")
        || name.equals("holdout" + fold)
        || (name.startsWith("fit") && !name.equals("fit" + fold));
  }
}
