package io.github.ecgqt.delineate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The values of a published method's settings, in their order. Immutable. */
final class Settings {
  private final Map<Setting<?>, Object> values;

  private Settings(Map<Setting<?>, Object> values) {
    this.values = values;
  }

  static Settings published(Setting<?>... all) {
    Map<Setting<?>, Object> values = new LinkedHashMap<>();
    for (Setting<?> setting : all) {
      values.put(setting, setting.published);
    }
    return new Settings(values);
  }

  <T> Settings with(Setting<T> setting, T value) {
    Map<Setting<?>, Object> copy = new LinkedHashMap<>(values);
    copy.put(setting, value);
    return new Settings(copy);
  }

  @SuppressWarnings("unchecked") // with() lets in only a value of the setting's type.
  <T> T get(Setting<T> setting) {
    return (T) values.getOrDefault(setting, setting.published);
  }

  /** Numbers as they are, and the rest as text. What is not set is left out. */
  Map<String, Object> byName() {
    Map<String, Object> named = new LinkedHashMap<>();
    values.forEach(
        (setting, value) -> {
          Object present = value instanceof Optional<?> optional ? optional.orElse(null) : value;
          if (present != null) {
            named.put(setting.name, present instanceof Number ? present : present.toString());
          }
        });
    return Collections.unmodifiableMap(named);
  }
}
