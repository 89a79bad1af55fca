package io.polywire.zenoh.internal.mapping;

import io.polywire.ErrorCode;
import io.polywire.spi.Reply;
import io.polywire.spi.Signal;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohId;
import java.util.List;
import java.util.stream.Stream;

/** Polywire's header in a Zenoh attachment, and the text of an error reply. */
public final class AttachmentTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        var exchange = new Header.ExchangeId(new ZenohId(1, 2), 3);
        return Stream.of(
                        new Header.Call(exchange, 1, 2, 4096, "calc", "a", Seeds.GOAL, Seeds.METADATA),
                        new Header.Answer(1, Reply.Kind.ERROR, true, ErrorCode.NOT_FOUND, "no"),
                        new Header.Nudge(exchange, Signal.CANCEL),
                        new Header.Clock(exchange.node(), 1),
                        new Header.Sample(1, 2),
                        new Header.Control(1))
                .map(HeaderCodec::write)
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        Oracle.require(ErrorReplies.read(new Value(input, Encoding.TEXT)).code() != null, "an error has a code");
        Header header = HeaderCodec.read(input);
        if (header == null || header instanceof Header.Unreadable || header instanceof Header.UnknownAnswer) {
            return false;
        }
        Oracle.same(header, HeaderCodec.read(HeaderCodec.write(header)));
        return true;
    }
}
