package io.github.ecgqt.wfdb.internal;

/** Checksums that shift their high bit out first. */
public enum Crc {
  /** Of ISHNE and SCP-ECG. */
  CCITT(16, 0x1021, 0xffff),
  FLAC_HEADER(8, 0x07, 0),
  FLAC_FRAME(16, 0x8005, 0);
  private final int bits;
  private final int start;

  @SuppressWarnings("ImmutableEnumChecker") // Only the constructor writes it.
  private final int[] table = new int[256];

  Crc(int bits, int polynomial, int start) {
    this.bits = bits;
    this.start = start;
    for (int value = 0; value < table.length; value++) {
      int crc = value << (bits - 8);
      for (int bit = 0; bit < 8; bit++) {
        crc = ((crc >> (bits - 1)) & 1) == 0 ? crc << 1 : (crc << 1) ^ polynomial;
      }
      table[value] = crc & ((1 << bits) - 1);
    }
  }

  public int of(byte[] bytes, int from, int to) {
    int crc = start;
    for (int i = from; i < to; i++) {
      crc = ((crc << 8) ^ table[((crc >> (bits - 8)) ^ bytes[i]) & 0xff]) & ((1 << bits) - 1);
    }
    return crc;
  }
}
