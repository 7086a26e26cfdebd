package io.github.ecgqt.wfdb.internal.format.fhir;

import io.github.ecgqt.wfdb.Measurements;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.OddValues;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.SampleStore;
import io.github.ecgqt.wfdb.internal.Timeline;
import io.github.ecgqt.wfdb.internal.cart.CartEcg;
import io.github.ecgqt.wfdb.internal.cart.JsonTree;
import io.github.ecgqt.wfdb.internal.cart.Xml;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads an ECG from FHIR Observations, in JSON, NDJSON or XML, whatever resources hold them. */
public final class FhirReader {
  private static final int SNIFFED_BYTES = 1 << 20;
  private static final Pattern JSON_START = Pattern.compile("[\\xef\\xbb\\xbf\\s]*+[{\\[]");

  /** How far a segment's time may lie from the end of the one before, if it has a fraction. */
  private static final double JITTER_SECONDS = 0.05;

  /** A lead so far: its name, its end, and the part that ends there. */
  private record Sequel(String name, long end, SampledPart part) {}

  private final Input input;
  private final SampleStore store;
  private final CartEcg ecg;
  private final OddValues odd = new OddValues();
  private final Map<String, Sequel> sequels = new HashMap<>();

  private FhirReader(Input input, SampleStore store) {
    this.input = input;
    this.store = store;
    ecg = new CartEcg(input, store);
  }

  public static boolean recognizes(Input input) throws RecordingException {
    return (JSON_START.matcher(input.head(256)).lookingAt()
            || Xml.rootOf(input).matches("Observation|Bundle|DiagnosticReport"))
        && input.head(SNIFFED_BYTES).contains("valueSampledData");
  }

  public static SampleSource open(Input input) throws RecordingException {
    return SampleStore.decode(input, store -> new FhirReader(input, store).read());
  }

  private SampleSource read() throws RecordingException {
    EcgChoice choice =
        new EcgChoice(
            input,
            Xml.rootOf(input).isEmpty()
                ? JsonTree.read(input.file()).all("root")
                : List.of(Xml.read(input, store, new Xml.Plan() {})));
    List<SampledPart> parts = choice.parts();
    int place = 0;
    for (int i = 0; i < parts.size(); i++) {
      SampledPart part = parts.get(i);
      // A watch splits one named lead over components. Equal ones with no name are several leads.
      boolean isBeside =
          i > 0
              && part.lead().isEmpty()
              && part.observation().equals(parts.get(i - 1).observation())
              && part.count() == parts.get(i - 1).count();
      place = isBeside ? place + 1 : 0;
      add(part, place, part.startSeconds() - parts.get(0).startSeconds(), choice.fs());
    }
    odd.report(input, store.size());
    if (!parts.isEmpty()) {
      String time = parts.get(0).time();
      ecg.setStart(
          Numbers.compactDateTime(
                  time.replaceFirst("(?:Z|[-+]\\d\\d:\\d\\d)$", "").replaceAll("[-:T]", ""))
              .filter(start -> time.contains("T")));
      ecg.setMeasurements(
          Measurements.none()
              .withHeartRateBpm(
                  parts.get(0).stated(part -> SampledPart.words(part).anyMatch("8867-4"::equals))));
    }
    return ecg.finish(choice.fs());
  }

  private void add(SampledPart part, int place, double seconds, double fs)
      throws RecordingException {
    long from = store.size();
    for (Iterator<String> tokens = part.tokens("data").iterator(); tokens.hasNext(); ) {
      String token = tokens.next();
      double sample = Numbers.parse(token, '.');
      // These letters stand for an error, and for a value below or above the range.
      if (Double.isNaN(sample) && !token.matches("[ELU]") && !Numbers.isMissing(token)) {
        odd.add("sample " + (store.size() - from + 1) + " of a lead is not a number");
      }
      store.add(sample);
    }
    double dimensions = part.number(1, "dimensions");
    if (dimensions < 1 || dimensions > Limits.CHANNELS || dimensions != Math.rint(dimensions)) {
      throw Problems.damaged(input.file(), "the dimensions of its sampled data are impossible");
    }
    int stride = (int) dimensions;
    Timeline timeline = timeline(part, (store.size() - from) / stride, fs);
    boolean isVoltage = part.millivolts() > 0;
    double unit = isVoltage ? part.millivolts() : 1;
    CartEcg.Scale scale =
        new CartEcg.Scale(
            unit * part.number(1, "factor"),
            unit * part.number(0, "origin/value"),
            isVoltage ? "mV" : "");
    for (int i = 0; i < stride; i++) {
      long start = from + i;
      String key =
          (part.lead().isEmpty()
                  ? SampledPart.words(part.element()).toList() + " " + place
                  : part.lead())
              + " "
              + i;
      Sequel before = sequels.get(key);
      long first = firstSample(part, before, seconds, fs);
      String name =
          ecg.add(
              before != null ? before.name() : stride == 1 ? part.lead() : "",
              first,
              timeline.length(),
              (at, out, outFrom, count) ->
                  timeline.read(
                      (stored, target, to, length) ->
                          store.read(start + stored * stride, stride, target, to, length),
                      at,
                      out,
                      outFrom,
                      count),
              scale);
      sequels.put(key, new Sequel(name, first + timeline.length(), part));
    }
  }

  /**
   * A segment follows the one before at once, unless its time is off by more than rounding
   * explains.
   */
  private static long firstSample(
      SampledPart part, @Nullable Sequel before, double seconds, double fs) {
    long byTime = Math.round(seconds * fs);
    if (before == null) {
      return byTime;
    }
    double slack =
        part.time().contains(".") || before.part().time().contains(".") ? JITTER_SECONDS : 1;
    return part.observation().equals(before.part().observation())
            || Math.abs(byTime - before.end()) < slack * fs
        ? before.end()
        : byTime;
  }

  /** With the gaps that its offsets show. */
  private Timeline timeline(SampledPart part, long length, double fs) throws RecordingException {
    double[] offsets = part.offsets();
    if (offsets.length > 0 && offsets.length != length) {
      throw Problems.damaged(input.file(), "its offsets and its samples differ in number");
    }
    Timeline timeline = new Timeline();
    timeline.append(0, offsets.length == 0 ? length : 1);
    for (int i = 1; i < offsets.length; i++) {
      double periods = (offsets[i] - offsets[i - 1]) * fs;
      timeline.append(periods < 1.75 ? 0 : Math.round(periods) - 1, 1);
      if (timeline.length() > Limits.DECODED_SAMPLES) {
        throw Problems.pastLimit(input.file(), Limits.DECODED_SAMPLES, "samples");
      }
    }
    return timeline;
  }
}
