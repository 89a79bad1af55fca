package io.polywire.ros2.generator;

import java.nio.file.Path;

/**
 * One fault in the generator's input.
 *
 * @param line counted from 1, or 0 if the fault is in the file as a whole
 */
public record Problem(Path file, int line, String message) {
    /** {@code file:line: message}, as compilers print it, with each control character shown as {@code ?}. */
    @Override
    public String toString() {
        return (file + (line > 0 ? ":" + line : "") + ": " + message).replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }
}
