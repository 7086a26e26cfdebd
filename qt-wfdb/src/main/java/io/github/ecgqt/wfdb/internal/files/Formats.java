package io.github.ecgqt.wfdb.internal.files;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Format;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.format.aecg.AecgReader;
import io.github.ecgqt.wfdb.internal.format.array.MatlabReader;
import io.github.ecgqt.wfdb.internal.format.array.NumpyReader;
import io.github.ecgqt.wfdb.internal.format.cardiosoft.CardioSoftReader;
import io.github.ecgqt.wfdb.internal.format.dicom.DicomReader;
import io.github.ecgqt.wfdb.internal.format.edf.EdfSource;
import io.github.ecgqt.wfdb.internal.format.fhir.FhirReader;
import io.github.ecgqt.wfdb.internal.format.foreign.ForeignFiles;
import io.github.ecgqt.wfdb.internal.format.ishne.IshneSource;
import io.github.ecgqt.wfdb.internal.format.muse.MuseReader;
import io.github.ecgqt.wfdb.internal.format.philips.PhilipsReader;
import io.github.ecgqt.wfdb.internal.format.scp.ScpReader;
import io.github.ecgqt.wfdb.internal.format.text.TextSource;
import io.github.ecgqt.wfdb.internal.format.wfdb.WfdbSource;
import io.github.ecgqt.wfdb.internal.format.xlsx.Workbook;
import java.util.List;
import java.util.Optional;

/** Every format that is read, in the order in which a file is tried. A new one is one more line. */
public final class Formats {
  private static final List<Format> BY_CONTENT =
      List.of(
          new Format("ISHNE", IshneSource::recognizes, IshneSource::new),
          new Format("EDF", EdfSource::isEdf, EdfSource::new),
          new Format("BDF", EdfSource::isBdf, EdfSource::new),
          new Format("WFDB", WfdbSource::recognizes, WfdbSource::open),
          new Format("aECG", AecgReader::recognizes, AecgReader::open),
          new Format("MUSE", MuseReader::recognizes, MuseReader::open),
          new Format("CardioSoft", CardioSoftReader::recognizes, CardioSoftReader::open),
          new Format("Philips", PhilipsReader::recognizes, PhilipsReader::open),
          new Format("MATLAB", MatlabReader::recognizes, MatlabReader::open),
          new Format("NumPy", NumpyReader::recognizes, NumpyReader::open),
          new Format("Excel", Workbook::recognizes, Workbook::open),
          new Format("FHIR", FhirReader::recognizes, FhirReader::open),
          new Format("SCP-ECG", ScpReader::recognizes, ScpReader::open),
          new Format("DICOM", DicomReader::recognizes, DicomReader::open));

  private static final Format TEXT = new Format("text", input -> true, TextSource::open);

  private Formats() {}

  public static Format of(Input input) throws RecordingException {
    Optional<Format> known = byContent(input);
    if (known.isEmpty()) {
      ForeignFiles.refuse(input);
    }
    return known.orElse(TEXT);
  }

  /** Empty for text, which has no signature. */
  static Optional<Format> byContent(Input input) throws RecordingException {
    for (Format format : BY_CONTENT) {
      if (format.test().apply(input)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }
}
