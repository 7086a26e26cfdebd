package io.github.ecgqt.delineate;

import io.github.ecgqt.wavelet.internal.Require;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * The library's methods by the names that the command uses.
 *
 * <p>Each is immutable and thread-safe. It is {@link Serializable}, to be sent to the workers of a
 * cluster that run the same version, and not to be stored. A {@link Prefilter} of your own must be
 * serializable too.
 */
public final class TEndMethods {
  private static final Map<String, Supplier<TEndMethod>> METHODS = new LinkedHashMap<>();

  static {
    METHODS.put("neural", NeuralDelineator::withDefaults);
    METHODS.put("semi", StretchMethod::withDefaults);
    METHODS.put("tan", TangentMethod::withDefaults);
    METHODS.put("tra", TrapeziumMethod::withDefaults);
    METHODS.put("int", IntegralMethod::withDefaults);
    METHODS.put("wam", HaarMethod::withDefaults);
    METHODS.put("corm", CorrelationMethod::withDefaults);
    METHODS.put("pcam", PcaMethod::withDefaults);
    METHODS.put("yilmaz", YilmazDelineator::withDefaults);
    METHODS.put("chesnokov", ChesnokovDelineator::withDefaults);
    METHODS.put("ohmuta", OhmutaDelineator::withDefaults);
    METHODS.put("neural-tangent", NeuralTangentMethod::withDefaults);
    METHODS.put("martinez", MartinezDelineator::withDefaults);
  }

  private TEndMethods() {}

  /** {@return the names, with the default method first} */
  public static List<String> names() {
    return List.copyOf(METHODS.keySet());
  }

  /**
   * {@return a method with its default settings}
   *
   * @param name one of {@link #names()}, in any letter case
   */
  public static TEndMethod named(String name) {
    Supplier<TEndMethod> method =
        METHODS.get(Require.notNull("name", name).toLowerCase(Locale.ROOT));
    Require.that(method != null, "method", name, "one of " + String.join(", ", names()));
    return Objects.requireNonNull(method).get();
  }

  /**
   * {@return a method's settings by name, as numbers or text; none for the network or your own}
   *
   * @param method any
   * @throws IllegalArgumentException if it is null
   */
  public static Map<String, Object> settingsOf(TEndMethod method) {
    return Require.notNull("method", method) instanceof PublishedMethod published
        ? published.settings.byName()
        : Map.of();
  }
}
