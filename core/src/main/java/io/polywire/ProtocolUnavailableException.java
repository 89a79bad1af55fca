package io.polywire;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * No transport of a chain could do the job. The code is {@link ErrorCode#UNAVAILABLE} and nothing was sent.
 */
public final class ProtocolUnavailableException extends InterfaceException {
    private final Map<ProtocolType, String> reasons;

    /** Makes an error whose text is the summary, then a line for each transport. */
    public ProtocolUnavailableException(String summary, Map<ProtocolType, String> reasons) {
        super(ErrorCode.UNAVAILABLE, describe(summary, reasons));
        this.reasons = Collections.unmodifiableMap(new LinkedHashMap<>(reasons));
    }

    /** Returns each transport's reason, in chain order, with the setting or artifact that would mend it. */
    public Map<ProtocolType, String> reasons() {
        return reasons;
    }

    private static String describe(String summary, Map<ProtocolType, String> reasons) {
        StringBuilder text = new StringBuilder(summary);
        reasons.forEach((protocol, reason) ->
                text.append("\n  ").append(protocol).append(": ").append(reason));
        return text.toString();
    }
}
