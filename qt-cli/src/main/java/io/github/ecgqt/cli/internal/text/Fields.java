package io.github.ecgqt.cli.internal.text;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Named values in order, for JSON or a template. */
@SuppressWarnings("serial") // It is never serialized.
public final class Fields extends LinkedHashMap<String, @Nullable Object> {
  public static Fields of(String name, @Nullable Object value) {
    return new Fields().and(name, value);
  }

  /** An empty {@code Optional} is null. */
  public Fields and(String name, @Nullable Object value) {
    put(name, value instanceof Optional<?> optional ? optional.orElse(null) : value);
    return this;
  }

  public Fields and(Map<String, ?> more) {
    putAll(more);
    return this;
  }
}
