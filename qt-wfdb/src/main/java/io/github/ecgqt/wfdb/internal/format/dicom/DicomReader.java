package io.github.ecgqt.wfdb.internal.format.dicom;

import io.github.ecgqt.wfdb.Measurements;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.LeadNames;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.SampleStore;
import io.github.ecgqt.wfdb.internal.Units;
import io.github.ecgqt.wfdb.internal.cart.CartEcg;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the rhythm strip of a DICOM waveform object of any class. */
public final class DicomReader {
  private static final Pattern LEAD_CODE = Pattern.compile("(?:5\\.6\\.3-9-|2:)(\\d{1,3})");

  /**
   * Samples of one kind, with the channels interleaved. They stay in the file until they are read.
   */
  private record Samples(
      DataSet.Value data, int channels, int bytes, boolean signed, double padding) {
    double at(ByteBuffer buffer, int index) {
      return switch (bytes) {
        case 1 -> signed ? buffer.get(index) : Byte.toUnsignedInt(buffer.get(index));
        case 2 -> signed ? buffer.getShort(index) : Short.toUnsignedInt(buffer.getShort(index));
        default ->
            signed
                ? (double) buffer.getInt(index)
                : (double) Integer.toUnsignedLong(buffer.getInt(index));
      };
    }

    void read(int channel, long from, double[] out, int outFrom, int count)
        throws RecordingException {
      int frame = channels * bytes;
      int perBlock = (1 << 18) / frame;
      for (int done = 0; done < count; done += perBlock) {
        int length = Math.min(perBlock, count - done);
        ByteBuffer block =
            ByteBuffer.wrap(data.file().read(data.offset() + (from + done) * frame, length * frame))
                .order(data.order());
        for (int i = 0; i < length; i++) {
          double value = at(block, i * frame + channel * bytes);
          out[outFrom + done + i] = value == padding ? Double.NaN : value;
        }
      }
    }
  }

  private DicomReader() {}

  public static boolean recognizes(Input input) throws RecordingException {
    return DicomParser.recognizes(input);
  }

  public static SampleSource open(Input input) throws RecordingException {
    return SampleStore.decode(input, store -> read(DicomParser.parse(input), input, store));
  }

  private static SampleSource read(DataSet root, Input input, SampleStore store)
      throws RecordingException {
    DataSet group = rhythmOf(root, input);
    Samples samples = samplesOf(group, input);
    long announced = group.unsigned(Tag.SAMPLE_COUNT);
    long length = samples.data().length() / ((long) samples.channels() * samples.bytes());
    if (announced > length) {
      input.warn("it holds fewer samples than it announces, and is read as far as it goes");
    }
    CartEcg ecg = new CartEcg(input, store);
    for (int i = 0; i < samples.channels(); i++) {
      int index = i;
      DataSet channel = group.items(Tag.CHANNELS).get(i);
      ecg.add(
          nameOf(channel),
          0,
          Math.min(Limits.SAMPLES, announced > 0 ? Math.min(announced, length) : length),
          (from, out, at, count) -> samples.read(index, from, out, at, count),
          scaleOf(channel));
    }
    String acquired = root.text(Tag.ACQUIRED);
    ecg.setStart(
        Numbers.compactDateTime(
            acquired.isEmpty()
                ? root.text(Tag.CONTENT_DATE) + root.text(Tag.CONTENT_TIME)
                : acquired));
    ecg.setMeasurements(measurementsOf(root));
    return ecg.finish(group.decimal(Tag.RATE, Double.NaN));
  }

  /** Of the groups that are no median beat, that with the most samples of ECG leads. */
  private static DataSet rhythmOf(DataSet root, Input input) throws RecordingException {
    DataSet best = null;
    double most = -1;
    for (DataSet group : root.items(Tag.WAVEFORMS)) {
      boolean median = group.text(Tag.GROUP_LABEL).matches("(?is).*(?:median|represent|average).*");
      double merit = group.text(Tag.ORIGINALITY).equals("DERIVED") ? 0.01 : 1;
      int leads = 0;
      for (DataSet channel : group.items(Tag.CHANNELS)) {
        leads += scaleOf(channel).unit().equals("mV") ? 1 : 0;
      }
      merit *= (leads + 0.001) * Math.max(0, group.unsigned(Tag.SAMPLE_COUNT));
      if (!median && merit > most) {
        best = group;
        most = merit;
      }
    }
    if (best == null) {
      String kind =
          root.values.containsKey(Tag.PIXELS)
              ? "is a DICOM image, and holds no waveform"
              : root.items(Tag.WAVEFORMS).isEmpty()
                  ? "DICOM file holds a report or a document, and no waveform"
                  : "DICOM file holds a median beat, and no rhythm strip";
      throw new RecordingException(
          input.file(), "this " + kind + "; export the ECG as a DICOM waveform, or as HL7 aECG");
    }
    return best;
  }

  private static Samples samplesOf(DataSet group, Input input) throws RecordingException {
    DataSet.Value data = group.values.get(Tag.SAMPLES);
    long channels = group.unsigned(Tag.CHANNEL_COUNT);
    if (data == null
        || channels < 1
        || channels > Math.min(Limits.CHANNELS, group.items(Tag.CHANNELS).size())) {
      throw Problems.damaged(
          input.file(), "its waveform lacks its samples or the definitions of its channels");
    }
    String type = group.text(Tag.SAMPLE_TYPE).isEmpty() ? "SS" : group.text(Tag.SAMPLE_TYPE);
    if (!type.matches("[SU][BSL]")) {
      throw new RecordingException(
          input.file(),
          "this DICOM waveform's samples are not plain integers, as an ECG's are; export the ECG");
    }
    Samples samples =
        new Samples(
            data,
            (int) channels,
            1 << "BSL".indexOf(type.charAt(1)),
            type.charAt(0) == 'S',
            Double.NaN);
    ByteBuffer padding = group.bytes(Tag.PADDING, samples.bytes());
    // Some writers give 0, which is a real value.
    return padding.limit() < samples.bytes() || samples.at(padding, 0) == 0
        ? samples
        : new Samples(
            data, samples.channels(), samples.bytes(), samples.signed(), samples.at(padding, 0));
  }

  private static String nameOf(DataSet channel) throws RecordingException {
    DataSet source = channel.item(Tag.SOURCE);
    Matcher code = LEAD_CODE.matcher(source.text(Tag.CODE_VALUE));
    String name = code.matches() ? LeadNames.ofScpNumber(Integer.parseInt(code.group(1))) : "";
    if (name.isEmpty()) {
      name = source.text(Tag.CODE_MEANING);
    }
    return name.isEmpty() ? channel.text(Tag.CHANNEL_LABEL) : name;
  }

  private static CartEcg.Scale scaleOf(DataSet channel) throws RecordingException {
    String unit = channel.item(Tag.SENSITIVITY_UNIT).text(Tag.CODE_VALUE);
    double millivolts = Units.millivoltsPer(unit);
    double factor = Double.isNaN(millivolts) ? 1 : millivolts;
    return new CartEcg.Scale(
        factor * channel.decimal(Tag.SENSITIVITY, 1) * channel.decimal(Tag.CORRECTION, 1),
        factor * channel.decimal(Tag.BASELINE, 0),
        Double.isNaN(millivolts) ? unit : "mV");
  }

  /** Of several values of one kind the first is taken, which is the whole ECG's. */
  private static Measurements measurementsOf(DataSet root) throws RecordingException {
    Measurements stated = Measurements.none();
    List<DataSet> annotations = root.items(Tag.ANNOTATIONS);
    for (int i = annotations.size() - 1; i >= 0; i--) {
      DataSet annotation = annotations.get(i);
      double value = annotation.decimal(Tag.NUMERIC_VALUE, Double.NaN);
      double ms =
          annotation.item(Tag.MEASUREMENT_UNIT).text(Tag.CODE_VALUE).equals("s")
              ? 1000 * value
              : value;
      if (value > 0) {
        stated =
            switch (annotation.item(Tag.CONCEPT).text(Tag.CODE_VALUE)) {
              case "8867-4", "5.10.2.5-1", "2:16770" -> stated.withHeartRateBpm(value);
              case "5.13.5-11", "2:16160" -> stated.withQtMs(ms);
              case "5.10.2.5-5", "2:16164" -> stated.withQtcMs(ms);
              case "5.13.5-9", "2:16156" -> stated.withQrsMs(ms);
              case "5.13.5-7", "2:15872" -> stated.withPrMs(ms);
              default -> stated;
            };
      }
    }
    return stated;
  }
}
