package io.github.ecgqt.wfdb.internal.format.philips;

import io.github.ecgqt.wfdb.Measurements;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.LeadNames;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.SampleStore;
import io.github.ecgqt.wfdb.internal.cart.CartEcg;
import io.github.ecgqt.wfdb.internal.cart.Element;
import io.github.ecgqt.wfdb.internal.cart.Xml;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** Reads Philips' {@code restingecgdata}, versions 1.03 and 1.04. */
public final class PhilipsReader {
  private PhilipsReader() {}

  public static boolean recognizes(Input input) throws RecordingException {
    return Xml.rootOf(input).equals("restingecgdata");
  }

  public static SampleSource open(Input input) throws RecordingException {
    return SampleStore.decode(input, store -> read(input, store));
  }

  private static SampleSource read(Input input, SampleStore store) throws RecordingException {
    Element root = Xml.read(input, store, new Xml.Plan() {});
    Element waves = root.first("waveforms/parsedwaveforms");
    Element signal = root.first("dataacquisition/signalcharacteristics");
    double fs = either(waves.number("samplespersecond"), signal.first("samplingrate").number());
    double microvolts =
        either(waves.number("resolution"), signal.first("resolution", "signalresolution").number());
    List<String> labels = labels(waves, signal);
    CartEcg ecg = new CartEcg(input, store);
    List<int[]> leads = waves.text().isEmpty() ? List.of() : leads(waves, labels, input.file());
    for (int lead = 0; lead < leads.size(); lead++) {
      ecg.add(
          labels.get(lead),
          0,
          store.addAll(leads.get(lead)),
          CartEcg.Scale.ofMicrovolts(microvolts));
    }
    Element stated =
        root.first(
            "interpretations/interpretation/globalmeasurements",
            "interpretations/interpretation/interpretationmeasurements");
    ecg.setMeasurements(
        Measurements.none()
            .withHeartRateBpm(stated.first("heartrate").number())
            .withQtMs(stated.first("qtint", "meanqtint").number())
            .withQtcMs(stated.first("qtcb", "meanqtc").number())
            .withQrsMs(stated.first("qrsdur", "meanqrsdur").number())
            .withPrMs(stated.first("print", "meanprint").number()));
    Element when = root.first("dataacquisition");
    ecg.setStart(
        Numbers.validDateTime(
            Numbers.parts(when.attribute("date") + " " + when.attribute("time"))));
    return ecg.finish(fs);
  }

  private static double either(double first, double second) {
    return Double.isNaN(first) ? second : first;
  }

  /** Version 1.03 names no leads: it has the usual twelve, and then any further ones. */
  private static List<String> labels(Element waves, Element signal) {
    if (!waves.attribute("leadlabels").isEmpty()) {
      return List.of(waves.attribute("leadlabels").split("\\s+", Xli.MOST_LEADS));
    }
    double count = either(signal.first("numberchannelsvalid").number(), LeadNames.TWELVE.size());
    return IntStream.range(0, (int) Math.max(1, Math.min(Xli.MOST_LEADS, count)))
        .mapToObj(i -> i < LeadNames.TWELVE.size() ? LeadNames.TWELVE.get(i) : "")
        .toList();
  }

  private static List<int[]> leads(Element waves, List<String> labels, Bytes file)
      throws RecordingException {
    String compression = waves.attribute("compression") + waves.attribute("compressmethod");
    boolean plain =
        compression.isEmpty()
            || compression.equalsIgnoreCase("Uncompressed")
            || waves.attribute("compressflag").equalsIgnoreCase("False");
    String encoding = waves.attribute("dataencoding");
    if ((!plain && !compression.equals("XLI"))
        || (!encoding.isEmpty() && !encoding.equalsIgnoreCase("Base64"))) {
      throw new RecordingException(
          file,
          "this Philips file's waveform is not Base64, plain or XLI; export it so, or as HL7 aECG");
    }
    byte[] bytes = waves.base64(file);
    if (!plain) {
      List<int[]> leads = Xli.decode(bytes, labels.size(), file);
      if (labels.size() >= 6
          && labels.subList(0, 6).stream()
              .map(LeadNames::standard)
              .toList()
              .equals(LeadNames.TWELVE.subList(0, 6))) {
        Xli.restoreLimbLeads(leads);
      }
      return leads;
    }
    if (bytes.length % (2 * labels.size()) != 0) {
      throw Problems.damaged(file, "the waveform does not divide into its leads");
    }
    ShortBuffer samples = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    int length = samples.limit() / labels.size();
    return IntStream.range(0, labels.size())
        .mapToObj(
            lead -> IntStream.range(0, length).map(i -> samples.get(lead * length + i)).toArray())
        .toList();
  }
}
