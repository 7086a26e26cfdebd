package io.github.ecgqt.interval.internal;

import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the values of a beat's map, and says which one is missing or wrong. */
record StoredBeat(Map<?, ?> map) {
  /** NaN for null. */
  double number(String name) {
    Require.that(
        map.get(name) == null || map.get(name) instanceof Number,
        name,
        map.get(name),
        "a number or null");
    return asNumber(map.get(name));
  }

  static double asNumber(@Nullable Object value) {
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  double required(String name) {
    Require.that(
        Double.isFinite(number(name)),
        name,
        map.get(name),
        "a number; only a map from Beat.toMap, since release 0.4.0, holds a whole beat");
    return number(name);
  }

  String text(String name) {
    return Objects.toString(map.get(name), "");
  }

  List<?> list(String name) {
    Object value = map.get(name);
    Require.that(value instanceof List, name, value, "a list");
    return (List<?>) Objects.requireNonNull(value);
  }

  Optional<StoredBeat> part(String name) {
    return map.get(name) instanceof Map<?, ?> part
        ? Optional.of(new StoredBeat(part))
        : Optional.empty();
  }

  static <T extends Enum<T>> T constant(String name, @Nullable Object key, T[] constants) {
    Optional<T> found =
        Arrays.stream(constants).filter(constant -> Columns.key(constant).equals(key)).findFirst();
    Require.that(found.isPresent(), name, key, "one that this release knows");
    return found.get();
  }

  Wave wave(String onset, String peak, String end) {
    return new Wave(number(onset), number(peak), number(end));
  }
}
