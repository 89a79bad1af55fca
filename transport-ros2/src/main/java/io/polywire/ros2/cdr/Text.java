package io.polywire.ros2.cdr;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/** A {@code string} or a {@code wstring}. ROS sends the latter as 32 bits per UTF-16 unit, with no terminator. */
record Text(boolean wide, int maxLength) implements Shape {
    @Override
    public long minSize() {
        return Integer.BYTES;
    }

    @Override
    public Object zero() {
        return "";
    }

    @Override
    public void write(CdrWriter out, Object value) {
        String text = checkOutgoing((String) value);
        if (wide) {
            ByteBuffer buffer = out.writeInt(text.length()).reserve(Integer.BYTES, text.length());
            for (int i = 0; i < text.length(); i++) {
                buffer.putInt(text.charAt(i));
            }
        } else {
            byte[] bytes = text.getBytes(UTF_8);
            out.writeInt(bytes.length + 1).writeBytes(bytes).writeByte((byte) 0);
        }
    }

    @Override
    public Object read(CdrReader in) {
        return checkIncoming(wide ? readWide(in) : readNarrow(in));
    }

    String checkOutgoing(String text) {
        if (!wide && text.indexOf('\0') >= 0) {
            throw new CdrException("has a NUL character at index " + text.indexOf('\0') + ", where ROS would cut it");
        }
        if (wide) {
            checkLength(text.length(), "UTF-16 units");
        } else if (maxLength != Integer.MAX_VALUE) {
            checkLength(text.getBytes(UTF_8).length, "UTF-8 bytes");
        }
        return text;
    }

    /** rclpy holds a string to its bound in characters rather than bytes, so what arrives may be that long. */
    String checkIncoming(String text) {
        if (text.length() > maxLength) {
            checkLength(text.codePointCount(0, text.length()), "characters");
        }
        return text;
    }

    private void checkLength(int length, String unit) {
        if (length > maxLength) {
            throw new CdrException("has " + length + " " + unit + ", but at most " + maxLength + " are allowed");
        }
    }

    private static String readNarrow(CdrReader in) {
        byte[] bytes = in.readBytes(in.readCount(Byte.BYTES));
        if (bytes.length == 0) {
            return "";
        }
        if (bytes[bytes.length - 1] != 0) {
            throw new CdrException("the string does not end in NUL");
        }
        return new String(bytes, 0, bytes.length - 1, UTF_8);
    }

    private static String readWide(CdrReader in) {
        char[] units = new char[in.readCount(Integer.BYTES)];
        for (int i = 0; i < units.length; i++) {
            units[i] = (char) Scalar.UINT16.checkRange(Integer.toUnsignedLong(in.readInt()));
        }
        return new String(units);
    }
}
