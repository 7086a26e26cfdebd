package io.github.ecgqt.bench.train;

/** How often the examples stray from the marked records. Each field is a probability. */
public enum Variety {
  /** For most of the training: it keeps the network from recalling subjects. */
  WIDE(0.3, 0.7, 1, 0.12, 0.85, 0.3),
  /** For its end: it brings the network back to what real ECGs look like. */
  MILD(0.05, 0.15, 0.6, 0.1, 0.9, 0.18);
  final double graft;
  final double bend;

  /** Scales the chances of mixed leads, another pace and another T height. */
  final double plainChanges;

  final double synthetic;
  final double undelayed;
  final double noisy;

  Variety(
      double graft,
      double bend,
      double plainChanges,
      double synthetic,
      double undelayed,
      double noisy) {
    this.graft = graft;
    this.bend = bend;
    this.plainChanges = plainChanges;
    this.synthetic = synthetic;
    this.undelayed = undelayed;
    this.noisy = noisy;
  }
}
