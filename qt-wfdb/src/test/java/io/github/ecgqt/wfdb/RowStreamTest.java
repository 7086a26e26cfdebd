package io.github.ecgqt.wfdb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowStreamTest {
  private final List<String> warnings = new ArrayList<>();

  private double[] firstChannel(String text, double fs) throws IOException {
    RowStream rows =
        RowStream.open(
            "pipe",
            new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
            ReadOptions.withDefaults().withFs(fs),
            warnings::add);
    DoubleStream.Builder samples = DoubleStream.builder();
    for (Optional<double[]> row = rows.next(); row.isPresent(); row = rows.next()) {
      samples.add(row.get()[0]);
    }
    return samples.build().toArray();
  }

  private static String rows(boolean timed) {
    return IntStream.range(0, 300)
        .mapToObj(i -> (timed ? i * 4 + "," : "") + (510 + i % 7) + "\n")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource({"'',!,false", "'',!,true", "'',Leads off,false", "'ms,ecg',!,true"})
  void aLeadThatIsOffFromTheStartIsAGap(String heading, String off, boolean timed)
      throws IOException {
    double[] x =
        firstChannel(
            (heading.isEmpty() ? "" : heading + "\n") + (off + "\n").repeat(450) + rows(timed),
            250);
    assertEquals(750, x.length);
    assertArrayEquals(new double[] {Double.NaN, 510, 511}, Arrays.copyOfRange(x, 449, 452));
  }

  @Test
  void timesThatContradictTheRateAreTold() throws IOException {
    firstChannel("time_ms,II\n" + rows(true), 250);
    assertEquals(List.of(), warnings);
    firstChannel("time_ms,II\n" + rows(true), 500);
    assertTrue(warnings.get(0).contains("250 Hz"), warnings.get(0));
  }
}
