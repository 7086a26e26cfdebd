package io.github.ecgqt.wfdb.internal;

/** Reads bits from part of an array, the high bit of each byte first. */
public final class BitReader {
  private final byte[] bytes;
  private final long end;
  private long at;

  public BitReader(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    at = 8L * from;
    end = 8L * to;
  }

  public boolean has(int bits) {
    return at + bits <= end;
  }

  /** Whether more was read than there is. Such bits are 0. */
  public boolean isOverrun() {
    return at > end;
  }

  /** Up to 32 bits. */
  public int unsigned(int count) {
    long value = 0;
    for (int left = count; left > 0; ) {
      int inByte = 8 - (int) (at & 7);
      int taken = Math.min(left, inByte);
      int next = at < end ? bytes[(int) (at >> 3)] : 0;
      value = (value << taken) | ((next >> (inByte - taken)) & ((1 << taken) - 1));
      at += taken;
      left -= taken;
    }
    return (int) value;
  }

  public int signed(int count) {
    return (unsigned(count) << (32 - count)) >> (32 - count);
  }

  /** Counts the bits that equal one value, up to a limit, and takes the bit that ends them. */
  public int run(int bit, int most) {
    int count = 0;
    while (count < most && !isOverrun() && unsigned(1) == bit) {
      count++;
    }
    return count;
  }

  /** Moves to the next whole byte, and returns its index. */
  public int align() {
    at = (at + 7) & ~7L;
    return (int) (at >> 3);
  }
}
