package io.github.ecgqt.delineate;

/** One thing that a caller can adjust in a published method. Each constant is its own key. */
final class Setting<T> {
  final String name;
  final T published;

  Setting(String name, T published) {
    this.name = name;
    this.published = published;
  }
}
