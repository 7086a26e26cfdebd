package io.github.ecgqt.delineate;

/** What the methods from papers share: settings, which they can print. */
abstract class PublishedMethod {
  final Settings settings;

  PublishedMethod(Settings settings) {
    this.settings = settings;
  }

  /** {@return the class and every setting, for a log} */
  @Override
  public String toString() {
    return getClass().getSimpleName() + settings.byName();
  }
}
