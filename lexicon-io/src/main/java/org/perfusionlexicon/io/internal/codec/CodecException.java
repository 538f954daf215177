package org.perfusionlexicon.io.internal.codec;

import java.util.Objects;

/** A compressed frame that cannot be decoded. The message says why, as a clause. */
public final class CodecException extends Exception {
  private static final long serialVersionUID = 1;

  CodecException(String cause) {
    super(cause);
  }

  CodecException(Throwable cause) {
    super(Objects.requireNonNullElse(cause.getMessage(), "the stream is broken"), cause);
  }

  static CodecException cutShort() {
    return new CodecException("the stream ends before the frame does");
  }
}
