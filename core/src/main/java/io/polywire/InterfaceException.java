package io.polywire;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Any failure of Polywire. A handler throws one to choose the code and the text that its caller gets.
 */
public class InterfaceException extends RuntimeException {
    private final ErrorCode code;
    private final Delivery delivery;

    /** Makes an error with delivery {@link Delivery#NOT_SENT}. Thrown by a handler, it arrives as answered. */
    public InterfaceException(ErrorCode code, String message) {
        this(code, Delivery.NOT_SENT, message, null);
    }

    /** Like {@link #InterfaceException(ErrorCode, String)}, with a cause. The cause stays in this process. */
    public InterfaceException(ErrorCode code, String message, @Nullable Throwable cause) {
        this(code, Delivery.NOT_SENT, message, cause);
    }

    /** Makes an error that says how far the call got. */
    public InterfaceException(ErrorCode code, Delivery delivery, String message) {
        this(code, delivery, message, null);
    }

    /** Makes an error that says how far the call got, with a cause. */
    public InterfaceException(ErrorCode code, Delivery delivery, String message, @Nullable Throwable cause) {
        super(Objects.requireNonNull(message, "message"), cause);
        this.code = Objects.requireNonNull(code, "code");
        this.delivery = Objects.requireNonNull(delivery, "delivery");
    }

    /** Returns why it failed. */
    public final ErrorCode code() {
        return code;
    }

    /** Returns how far the call got. */
    public final Delivery delivery() {
        return delivery;
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }

    @Override
    public String toString() {
        return getClass().getName() + ": " + code + " (" + delivery + "): " + getMessage();
    }
}
