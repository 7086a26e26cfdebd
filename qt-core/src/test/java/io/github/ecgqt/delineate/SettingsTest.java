package io.github.ecgqt.delineate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsTest {
  private static final SyntheticRecording ECG =
      SyntheticEcg.withDefaults()
          .withSeconds(20)
          .withRrSdMs(40)
          .withEctopicEvery(6)
          .withNoiseMv(0.12)
          .withUHeightMv(0.03)
          .generate();

  /** Values that are far enough from the defaults to matter. */
  private static final Map<String, List<Object>> OTHER_VALUES =
      Map.ofEntries(
          Map.entry("withPrefilter", List.of(Prefilter.butterworth(2, 15))),
          Map.entry("withTemplateMarks", List.of(-0.04, 0.3)),
          Map.entry("withTrim", List.of(0.4)),
          Map.entry("withBlankingSeconds", List.of(0.3)),
          Map.entry("withStretchLimits", List.of(1.0, 1.0)),
          Map.entry("withSmoothingSeconds", List.of(0.1)),
          Map.entry("withOffsetSeconds", List.of(0.0)),
          Map.entry("withReachSeconds", List.of(0.05)),
          Map.entry("withFlatSlope", List.of(1.0)),
          Map.entry("withWindowSeconds", List.of(0.25)),
          Map.entry("withDominance", List.of(0.01)),
          Map.entry("withLevel", List.of(5)),
          Map.entry("withRmsSeconds", List.of(0.02)),
          Map.entry("withKeptShare", List.of(0.4)),
          Map.entry("withShiftSeconds", List.of(0.0)),
          Map.entry("withEdgeWeight", List.of(0.1)),
          Map.entry("withFrequencyHz", List.of(5.0)),
          Map.entry("withThreshold", List.of(0.01)),
          Map.entry("withQrsFrequencyHz", List.of(20.0)),
          Map.entry("withTFrequencyHz", List.of(2.0)),
          Map.entry("withPFrequencyHz", List.of(5.0)),
          Map.entry("withLongestQtSeconds", List.of(0.3)),
          Map.entry("withUnitSeconds", List.of(0.01)),
          Map.entry("withTEndShare", List.of(0.2)),
          Map.entry("withTPresenceShare", List.of(10.0)));

  /** Found by reflection, so that a new setting cannot go untested. */
  static Stream<Arguments> settings() {
    return TEndMethods.names().stream()
        .map(TEndMethods::named)
        .filter(PublishedMethod.class::isInstance)
        .flatMap(
            method ->
                Stream.of(method.getClass().getMethods())
                    .filter(
                        with ->
                            with.getName().startsWith("with")
                                && with.getParameterCount() > 0
                                && with.getParameterTypes()[0] != double[].class)
                    .map(with -> Arguments.of(method, Named.of(with.getName(), with))));
  }

  private static String marks(TEndMethod method) {
    return method instanceof Delineator delineator
        ? delineator.delineate(ECG.lead(0), 500, ECG.rPeaks()).toString()
        : Arrays.toString(method.findTEnds(ECG.lead(0), 500, ECG.rPeaks()));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void aSettingChangesTheMarksOfACopyAndIsPrinted(TEndMethod method, Method with)
      throws ReflectiveOperationException {
    String before = method + marks(method);
    TEndMethod copy = (TEndMethod) with.invoke(method, OTHER_VALUES.get(with.getName()).toArray());
    assertNotEquals(marks(method), marks(copy));
    assertNotEquals(method.toString(), copy.toString());
    assertNotEquals(TEndMethods.settingsOf(method), TEndMethods.settingsOf(copy));
    assertEquals(before, method + marks(method));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void aSettingRefusesNonsense(TEndMethod method, Method with) {
    Object[] nonsense =
        Stream.of(with.getParameterTypes())
            .map(
                type ->
                    type == double.class
                        ? (Object) Double.NaN
                        : type == int.class ? (Object) (-1) : null)
            .toArray();
    assertEquals(
        IllegalArgumentException.class,
        assertThrows(InvocationTargetException.class, () -> with.invoke(method, nonsense))
            .getCause()
            .getClass());
  }

  @Test
  void theTangentsOffsetIsAddedAsItIs() {
    TangentMethod method = TangentMethod.withDefaults();
    assertEquals(
        15,
        method.withOffsetSeconds(0.05).findTEnds(ECG.lead(0), 500, ECG.rPeaks())[3]
            - method.findTEnds(ECG.lead(0), 500, ECG.rPeaks())[3],
        1e-9);
    assertEquals(
        "TangentMethod{prefilter=Butterworth 1.0 to 40.0 Hz, smoothing_s=0.06, blanking_s=0.06, offset_s=0.02}",
        method.toString());
  }
}
