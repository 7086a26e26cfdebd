package io.github.ecgqt.common.internal;

/** The library's version, which a test holds to that of the build. */
public final class Version {
  public static final String NUMBER = "0.4.0";

  private Version() {}
}
