package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Arguments;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.Storage;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * An open recording of any format, whose samples are read by range. Not thread-safe.
 *
 * <p>Samples are in each channel's physical unit. Invalid samples and gaps are NaN.
 */
public final class Recording implements AutoCloseable {
  private final String name;
  private final String format;
  private final SampleSource source;
  private final Storage storage;
  private final Optional<LocalDateTime> givenStart;
  private boolean closed;

  Recording(
      String name,
      String format,
      SampleSource source,
      Storage storage,
      Optional<LocalDateTime> givenStart) {
    this.givenStart = givenStart;
    this.name = name;
    this.format = format;
    this.source = source;
    this.storage = storage;
  }

  /** {@return the file's name without folder or extension} */
  public String name() {
    return name;
  }

  /**
   * {@return {@code WFDB}, {@code EDF}, {@code BDF}, {@code ISHNE}, {@code aECG}, {@code DICOM},
   * {@code SCP-ECG}, {@code MUSE}, {@code CardioSoft}, {@code Philips}, {@code MATLAB}, {@code
   * NumPy}, {@code Excel}, {@code FHIR}, {@code text} or {@code memory}}
   */
  public String format() {
    return format;
  }

  /** {@return the channels; there is at least one} */
  public List<Channel> channels() {
    return source.channels();
  }

  /**
   * Picks the channels that hold an ECG: those named like ECG leads or, if there is none, all whose
   * name and unit do not point to something else, such as pressure, respiration or EEG. In text,
   * counters, times and status columns are also told by their content.
   *
   * @return their indices, which may be none
   */
  public int[] ecgChannels() {
    return EcgChannels.among(channels(), source::content);
  }

  /**
   * Picks the leads that {@code ecgqt measure} combines: the {@link #ecgChannels} at the rate that
   * most of them have.
   *
   * @return their indices, which may be none
   */
  public int[] leadsToMeasure() {
    return EcgChannels.atOneRate(channels(), ecgChannels());
  }

  /**
   * {@return the index of the first channel of a name, in any letter case}
   *
   * @param name the label
   */
  public OptionalInt channelIndex(String name) {
    Arguments.notNull("name", name);
    return IntStream.range(0, channels().size())
        .filter(i -> channels().get(i).name().equalsIgnoreCase(name.strip()))
        .findFirst();
  }

  /** {@return the local date and time of the first sample, if the file or the options give both} */
  public Optional<LocalDateTime> start() {
    return source.start().or(() -> givenStart);
  }

  /**
   * {@return whether a channel is a limb lead that the cart left out, and is computed from I and
   * II}
   *
   * @param channel its index
   */
  public boolean isDerived(int channel) {
    lengthOf(channel);
    return source.isDerived(channel);
  }

  /** {@return what the cart itself measured, if the file says} */
  public Optional<Measurements> deviceMeasurements() {
    return source.deviceMeasurements();
  }

  /**
   * {@return the marks that an aECG file has on its rhythm strip, and a reader's intervals on its
   * representative beat; none for other formats}
   */
  public List<AnnotationSet> annotationSets() {
    return source.annotationSets();
  }

  /** {@return the rate in Hz in which annotation times count, unless their file names another} */
  public double annotationFs() {
    return source.frameRate();
  }

  /** {@return the files on disk that the recording consists of} */
  public List<Path> files() {
    return storage.files();
  }

  /**
   * {@return what was odd so far; a WFDB checksum is compared once its file has been read through}
   */
  public List<String> warnings() {
    return storage.warnings();
  }

  /**
   * Reads a whole channel.
   *
   * @param channel its index
   * @return its samples
   * @throws RecordingException if the file turns out to be damaged
   */
  public double[] read(int channel) throws RecordingException {
    return read(channel, 0, (int) lengthOf(channel));
  }

  /**
   * Reads a range. For a long recording, read the same range of each channel and then move on.
   *
   * @param channel its index
   * @param from the first sample
   * @param count how many; the range must lie inside the channel
   * @return the samples
   * @throws RecordingException if the file turns out to be damaged
   */
  public double[] read(int channel, long from, int count) throws RecordingException {
    long length = lengthOf(channel);
    if (from < 0 || count < 0 || from > length - count) {
      throw new IllegalArgumentException(
          "from and count are "
              + from
              + " and "
              + count
              + ", but must lie within "
              + length
              + " samples");
    }
    if (closed) {
      throw new IllegalStateException(name + " is closed");
    }
    double[] samples = new double[count];
    source.read(channel, from, samples, 0, count);
    return samples;
  }

  private long lengthOf(int channel) {
    if (channel < 0 || channel >= channels().size()) {
      throw new IllegalArgumentException(
          "channel is " + channel + ", but must be from 0 to " + (channels().size() - 1));
    }
    return channels().get(channel).length();
  }

  /**
   * {@return how many of a channel's stored steps make one unit, or NaN if it stores no integers}
   *
   * @param channel its index
   */
  public double gain(int channel) {
    lengthOf(channel);
    return source.gain(channel);
  }

  /**
   * Tells this recording from others, wherever its file is moved and whatever it is called. It is a
   * hash of the first 16 channels' lengths, and of 16,384 samples from the start and from the
   * middle of each.
   *
   * @return a short text
   * @throws RecordingException if the file turns out to be damaged
   */
  public String fingerprint() throws RecordingException {
    return Fingerprint.of(this);
  }

  List<String> unread() {
    return source.unread();
  }

  /** Releases the files. Reading afterwards throws {@link IllegalStateException}. */
  @Override
  public void close() {
    closed = true;
    source.close();
    storage.close();
  }
}
