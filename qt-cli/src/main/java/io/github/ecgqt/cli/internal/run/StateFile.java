package io.github.ecgqt.cli.internal.run;

import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import io.github.ecgqt.cli.internal.text.Json;
import io.github.ecgqt.monitor.MonitorState;
import io.github.ecgqt.wfdb.internal.PendingFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The file in which a monitor's state outlasts a restart. */
public record StateFile(Path path) {
  private static final int MOST_BYTES = 1 << 16;

  /** Empty if there is no such file yet. A damaged one is refused, and so is never replaced. */
  public Optional<MonitorState> read() throws IOException {
    if (!Files.exists(path)) {
      return Optional.empty();
    }
    if (!Files.isRegularFile(path) || Files.size(path) > MOST_BYTES) {
      throw damaged("it is no small file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      return Optional.of(MonitorState.fromMap(JsonParser.object().from(in)));
    } catch (JsonParserException e) {
      throw damaged("it is no JSON object");
    } catch (IllegalArgumentException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  private RuntimeException damaged(String why) {
    return CommandFailure.of(
        path,
        "this is not a monitor's state, or it is damaged ("
            + why
            + "); restore it, or remove it to start without its baseline and alarm");
  }

  public void write(MonitorState state) {
    try (PendingFile file = new PendingFile(path, List.of())) {
      file.writer().write(Json.of(state.toMap()) + "\n");
      file.commit();
    } catch (IOException e) {
      throw CommandFailure.of(path, PendingFile.explain(e));
    }
  }
}
