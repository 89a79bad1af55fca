package io.polywire.grpc.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.InternalMetadata;
import io.grpc.Metadata;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Pieces;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Names and values by turns: as the headers that a gRPC peer sends, and as metadata that has to cross unchanged. */
public final class HeadersTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        return List.of(Pieces.join(
                Stream.of("trace", "a b", "trace", "c", "key-bin", "AAE=", "grpc-timeout", "5S", "Ünï", " x")
                        .map(Seeds::utf8)
                        .toList()));
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        List<byte[]> pieces = Pieces.split(input);
        byte[][] pairs = pieces.subList(0, pieces.size() & -2).toArray(byte[][]::new);
        Map<String, String> received = Headers.read(InternalMetadata.newMetadata(pairs));

        Map<String, String> metadata = new HashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            metadata.put(new String(pairs[i], UTF_8), new String(pairs[i + 1], UTF_8));
        }
        var headers = new Metadata();
        Map<String, String> crossed = new HashMap<>(Headers.write(metadata, headers));
        crossed.putAll(Headers.read(headers));
        Oracle.same(metadata, crossed);
        return !received.isEmpty();
    }
}
