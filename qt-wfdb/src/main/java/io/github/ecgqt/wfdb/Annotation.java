package io.github.ecgqt.wfdb;

import java.util.Set;

/**
 * One mark of a WFDB annotation file.
 *
 * @param sample its time, in the file's time resolution or else in the record's frames
 * @param code its type, from 1 to 58; 1 is a normal beat
 * @param subtype from -128 to 127
 * @param channel from 0 to 255
 * @param number from -128 to 127
 * @param aux up to 255 bytes of text, one character per byte, with any closing NUL kept
 */
public record Annotation(long sample, int code, int subtype, int channel, int number, String aux) {
  static final int NORMAL_BEAT = 1;

  static final int P_WAVE = 24;
  static final int T_WAVE = 27;
  static final int ONSET = 39;
  static final int END = 40;
  private static final Set<Integer> RARER_BEATS = Set.of(25, 30, 34, 35, 38, 41);

  /**
   * Checks that the format can hold the values.
   *
   * @param sample the time
   * @param code the type
   * @param subtype the subtype
   * @param channel the channel
   * @param number the number
   * @param aux the text
   */
  public Annotation {
    check("code", code, 1, 58);
    check("subtype", subtype, Byte.MIN_VALUE, Byte.MAX_VALUE);
    check("channel", channel, 0, 255);
    check("number", number, Byte.MIN_VALUE, Byte.MAX_VALUE);
    check("aux.length()", aux.length(), 0, 255);
    aux.chars().forEach(c -> check("a character of aux", c, 0, 255));
    check("sample / 2^40", (int) (sample >> 40), -256, 255);
  }

  private static void check(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          name + " is " + value + ", but must be from " + least + " to " + most);
    }
  }

  /** {@return whether the mark stands for a QRS complex} */
  public boolean isBeat() {
    return code <= 13 || RARER_BEATS.contains(code);
  }
}
