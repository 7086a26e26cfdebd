package io.github.ecgqt.filter;

/** The little complex arithmetic that pole placement needs. */
record Complex(double re, double im) {
  Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  Complex plus(double real) {
    return new Complex(re + real, im);
  }

  Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  Complex times(double real) {
    return new Complex(re * real, im * real);
  }

  Complex inverse() {
    return conjugate().times(1 / (re * re + im * im));
  }

  Complex conjugate() {
    return new Complex(re, -im);
  }

  double abs() {
    return Math.hypot(re, im);
  }

  Complex sqrt() {
    return polar(Math.sqrt(abs()), Math.atan2(im, re) / 2);
  }

  static Complex polar(double radius, double angle) {
    return new Complex(radius * Math.cos(angle), radius * Math.sin(angle));
  }

  double angle() {
    return Math.atan2(im, re);
  }
}
