package io.polywire.zenoh.internal.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.TransportCodec;
import io.polywire.zenoh.internal.wire.TransportMessage;
import io.polywire.zenoh.internal.wire.WireReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** The batches of one recorded link to zenoh-pico. The first four are the handshake. */
record Capture(List<Batch> batches) {
    static final int HANDSHAKE = 4;

    /** @param step the heading that it stands under */
    record Batch(String step, boolean ours, String hex) {
        byte[] bytes() {
            return HexFormat.of().parseHex(hex);
        }

        TransportMessage first() throws MalformedException {
            return TransportCodec.read(new WireReader(bytes()));
        }
    }

    static Capture load(String name) throws IOException {
        var batches = new ArrayList<Batch>();
        String step = "";
        try (var in = Capture.class.getResourceAsStream(name + ".txt")) {
            for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
                if (line.startsWith("# ")) {
                    step = line.substring(2);
                } else if (!line.startsWith("//")) {
                    batches.add(new Batch(step, line.startsWith("ours "), line.substring("ours ".length())));
                }
            }
        }
        return new Capture(batches);
    }

    boolean picoListens() {
        return batches.get(0).ours();
    }

    List<Batch> afterHandshake() {
        return batches.subList(HANDSHAKE, batches.size());
    }

    /** What the handshake settled for this library's side. */
    Terms terms() throws MalformedException {
        var settled = (TransportMessage.Init) batches.get(1).first();
        var open = (TransportMessage.Open) batches.get(picoListens() ? 2 : 3).first();
        return BatchingTest.terms(settled.sizes(), settled.marksFragments(), open.firstSequence());
    }
}
