package org.fastdecon.formats;

/** The little-endian samples of a file without a header. Integers are divided by 2^(bits−1). */
public enum RawType {
  /** IEEE 754 single precision. */
  FLOAT32,
  /** IEEE 754 double precision. */
  FLOAT64,
  /** Signed, in two bytes. */
  INT16,
  /** Signed, in three bytes. */
  INT24,
  /** Signed, in four bytes. */
  INT32
}
