package io.github.ecgqt.wfdb;

import java.io.IOException;
import java.io.InputStream;

/**
 * Gives the content of files that are kept elsewhere than on a local disk, such as in HDFS or a
 * bucket. Folders are parted by {@code /}.
 */
@FunctionalInterface
public interface FileOpener {
  /**
   * Opens a file.
   *
   * @param path one that the caller gave, or a file in the same folder tree that it names
   * @return its content, which the library closes
   * @throws IOException if it is missing or cannot be read
   */
  InputStream open(String path) throws IOException;
}
