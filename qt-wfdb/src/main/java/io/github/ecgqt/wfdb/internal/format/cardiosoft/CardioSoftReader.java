package io.github.ecgqt.wfdb.internal.format.cardiosoft;

import io.github.ecgqt.wfdb.Measurements;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.SampleStore;
import io.github.ecgqt.wfdb.internal.cart.CartEcg;
import io.github.ecgqt.wfdb.internal.cart.Element;
import io.github.ecgqt.wfdb.internal.cart.Xml;
import java.util.stream.Stream;

/** Reads GE CardioSoft's {@code CardiologyXML}. */
public final class CardioSoftReader {
  private static final Xml.Plan PLAN =
      new Xml.Plan() {
        @Override
        public boolean holdsSamples(Element opened) {
          return opened.is("WaveformData") && opened.parent().is("StripData");
        }

        @Override
        public boolean keeps(Element closed) {
          return !closed.is("MedianSamples")
              && !closed.is("FullDisclosureData")
              && !closed.is("VectorLoops");
        }
      };

  private CardioSoftReader() {}

  public static boolean recognizes(Input input) throws RecordingException {
    return Xml.rootOf(input).equals("CardiologyXML");
  }

  public static SampleSource open(Input input) throws RecordingException {
    return SampleStore.decode(input, store -> read(input, store));
  }

  private static SampleSource read(Input input, SampleStore store) throws RecordingException {
    Element root = Xml.read(input, store, PLAN);
    Element strip = root.first("StripData");
    if (!strip.exists() && root.first("FullDisclosure").exists()) {
      throw new RecordingException(
          input.file(),
          "this CardioSoft file has full-disclosure data and no rhythm strip; export it with its 10 s strip");
    }
    CartEcg ecg = new CartEcg(input, store);
    for (Element lead : strip.all("WaveformData")) {
      ecg.add(
          lead.attribute("lead"),
          0,
          lead.samples(),
          CartEcg.Scale.ofMicrovolts(strip.first("Resolution").number()));
    }
    Element stated = root.first("RestingECGMeasurements");
    ecg.setMeasurements(
        Measurements.none()
            .withHeartRateBpm(stated.first("VentricularRate").number())
            .withQtMs(stated.first("QTInterval").number())
            .withQtcMs(stated.first("QTCInterval").number())
            .withQrsMs(stated.first("QRSDuration").number())
            .withPrMs(stated.first("PQInterval").number()));
    Element when = root.first("ObservationDateTime");
    ecg.setStart(
        Numbers.validDateTime(
            Stream.of("Year", "Month", "Day", "Hour", "Minute", "Second")
                .mapToDouble(part -> when.first(part).number())
                .toArray()));
    return ecg.finish(strip.first("SampleRate").number());
  }
}
