package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.filter.SosFilter;
import io.github.ecgqt.interval.LeadSource;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.wavelet.Wavelet;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recordings;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What holds for the three libraries' public types as a whole. */
class PublicApiTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.ecgqt");

  @Test
  void aNullArgumentIsAnIllegalArgument(@TempDir Path folder) throws ReflectiveOperationException {
    List<Method> methods = publicMethods();
    List<Object> objects = samples(folder);
    List<String> faults = new ArrayList<>();
    int tried = 0;
    // Two rounds gather objects from the factories, and the third tries the nulls.
    for (int round = 0; round < 3; round++) {
      for (Method method : methods) {
        Object owner = find(objects, method.getDeclaringClass());
        Object[] arguments =
            Arrays.stream(method.getParameterTypes()).map(type -> find(objects, type)).toArray();
        if ((owner != null || Modifier.isStatic(method.getModifiers()))
            && !Arrays.asList(arguments).contains(null)) {
          if (round == 2) {
            tried += tryNulls(method, owner, arguments, faults);
          } else if (find(objects, method.getReturnType()) == null
              && isOurs(method.getReturnType())) {
            objects.add(outcome(method, owner, arguments));
          }
        }
      }
    }
    assertEquals(List.of(), faults);
    assertTrue(tried > 200, "only " + tried + " arguments were tried");
  }

  private static int tryNulls(Method method, Object owner, Object[] arguments, List<String> faults)
      throws IllegalAccessException {
    int tried = 0;
    for (int i = 0; i < arguments.length; i++) {
      if (!method.getParameterTypes()[i].isPrimitive()) {
        Object[] with = arguments.clone();
        with[i] = null;
        tried++;
        Object outcome = outcome(method, owner, with);
        if (!(outcome instanceof IllegalArgumentException)) {
          faults.add("\n" + method + ", argument " + i + ": " + outcome);
        }
      }
    }
    return tried;
  }

  private static Object outcome(Method method, Object owner, Object[] arguments)
      throws IllegalAccessException {
    try {
      return method.invoke(owner, arguments);
    } catch (InvocationTargetException e) {
      return e.getCause();
    }
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("io.github.ecgqt.");
  }

  private static List<Method> publicMethods() {
    return CLASSES.stream()
        .filter(type -> !type.getPackageName().matches(".*\\.(internal|cli)\\b.*"))
        .map(JavaClass::reflect)
        .filter(type -> Modifier.isPublic(type.getModifiers()))
        .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
        .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
        .filter(method -> !List.of("equals", "valueOf").contains(method.getName()))
        .sorted(Comparator.comparing(Method::toString))
        .toList();
  }

  private static List<Object> samples(Path folder) {
    double[][] leads = SyntheticEcg.withDefaults().withSeconds(6).withFs(250).generate().leads();
    QtAnalysis analysis = QtAnalyzer.withDefaults().analyze(leads, 250);
    Channel channel = new Channel("II", "mV", 250, leads[0].length);
    return new ArrayList<>(
        List.of(
            leads,
            leads[0],
            new int[] {200, 450, 700},
            250.0,
            1,
            0L,
            true,
            "II",
            List.of(),
            folder.resolve("ecg.hea"),
            analysis,
            analysis.beats().get(1),
            channel,
            LeadSource.of(leads, 250),
            SosFilter.notch(50, 30, 250),
            Wavelet.named("db4"),
            Recordings.of("ecg", List.of(channel), leads)));
  }

  private static Object find(List<Object> objects, Class<?> type) {
    Class<?> boxed = java.lang.invoke.MethodType.methodType(type).wrap().returnType();
    return type.isEnum()
        ? type.getEnumConstants()[0]
        : objects.stream().filter(boxed::isInstance).findFirst().orElse(null);
  }
}
