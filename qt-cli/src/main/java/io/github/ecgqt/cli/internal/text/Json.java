package io.github.ecgqt.cli.internal.text;

import com.grack.nanojson.JsonWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Has nanojson write maps, collections and plain values. NaN is null, and other numbers lose their
 * noise.
 */
public final class Json {
  private static final MathContext DIGITS = new MathContext(9);

  private Json() {}

  public static String of(Object value) {
    return JsonWriter.indent("  ").string().value(plain(value)).done();
  }

  /** The same on one line. */
  public static String line(Object value) {
    return JsonWriter.string(plain(value));
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Fields fields = new Fields();
      map.forEach((name, field) -> fields.put(name.toString(), plain(field)));
      return fields;
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(Json::plain).toList();
    }
    if (value instanceof Double number) {
      return Double.isFinite(number)
          ? new BigDecimal(
              BigDecimal.valueOf(number).round(DIGITS).stripTrailingZeros().toPlainString())
          : null;
    }
    return value;
  }
}
