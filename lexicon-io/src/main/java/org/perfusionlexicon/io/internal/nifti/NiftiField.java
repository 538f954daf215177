package org.perfusionlexicon.io.internal.nifti;

import java.nio.ByteBuffer;

/** The header fields we use, with their offsets and types in NIfTI-1 (and Analyze) and NIfTI-2. */
enum NiftiField {
  DIM_INFO(39, 1, 524, 1, false),
  DIM(40, 2, 16, 8, false),
  DATATYPE(70, 2, 12, 2, false),
  BITPIX(72, 2, 14, 2, false),
  SLICE_START(74, 2, 224, 8, false),
  PIXDIM(76, 4, 104, 8, true),
  VOX_OFFSET(108, 4, 168, 8, true),
  SCL_SLOPE(112, 4, 176, 8, true),
  SCL_INTER(116, 4, 184, 8, true),
  SLICE_END(120, 2, 232, 8, false),
  SLICE_CODE(122, 1, 496, 4, false),
  XYZT_UNITS(123, 1, 500, 4, false),
  SLICE_DURATION(132, 4, 208, 8, true),
  TOFFSET(136, 4, 216, 8, true),
  QFORM_CODE(252, 2, 344, 4, false),
  SFORM_CODE(254, 2, 348, 4, false),
  /** The quaternion's b, c and d, then the origin. */
  QUATERN(256, 4, 352, 8, true),
  SROW(280, 4, 400, 8, true);

  static final int SIZE_1 = 348;
  static final int SIZE_2 = 540;

  private final int offset1;
  private final int bytes1;
  private final int offset2;
  private final int bytes2;
  private final boolean real;

  NiftiField(int offset1, int bytes1, int offset2, int bytes2, boolean real) {
    this.offset1 = offset1;
    this.bytes1 = bytes1;
    this.offset2 = offset2;
    this.bytes2 = bytes2;
    this.real = real;
  }

  double get(ByteBuffer header) {
    return get(header, 0);
  }

  double get(ByteBuffer header, int index) {
    int at = position(header, index);
    return switch (bytes(header)) {
      case 1 -> header.get(at);
      case 2 -> header.getShort(at);
      case 4 -> real ? (double) header.getFloat(at) : (double) header.getInt(at);
      default -> real && this != VOX_OFFSET ? header.getDouble(at) : (double) header.getLong(at);
    };
  }

  void put(ByteBuffer header, double... values) {
    for (int i = 0; i < values.length; i++) {
      int at = position(header, i);
      switch (bytes(header)) {
        case 1 -> header.put(at, (byte) values[i]);
        case 2 -> header.putShort(at, (short) values[i]);
        case 4 ->
            header.putInt(at, real ? Float.floatToIntBits((float) values[i]) : (int) values[i]);
        default ->
            header.putLong(
                at,
                real && this != VOX_OFFSET ? Double.doubleToLongBits(values[i]) : (long) values[i]);
      }
    }
  }

  private int bytes(ByteBuffer header) {
    return header.getInt(0) == SIZE_2 ? bytes2 : bytes1;
  }

  private int position(ByteBuffer header, int index) {
    return (header.getInt(0) == SIZE_2 ? offset2 : offset1) + index * bytes(header);
  }
}
