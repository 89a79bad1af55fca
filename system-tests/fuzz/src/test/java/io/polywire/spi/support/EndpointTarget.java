package io.polywire.spi.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polywire.spi.Endpoint;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import java.io.IOException;
import java.util.List;

/** An endpoint's announcement, and the escaping of names. */
public final class EndpointTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        return List.of(
                EndpointFormat.write(Seeds.ENDPOINT),
                Seeds.utf8(
                        "{\"type\":\"publisher\",\"name\":\"/a%2Fb\\u00e9\",\"later\":[{\"x\":null}],\"reliability\":\"best_effort\"}"));
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        String text = Escaping.unescape(new String(input, UTF_8));
        Oracle.same(text, Escaping.unescape(Escaping.escape(text, "-_.")));
        Endpoint endpoint;
        try {
            endpoint = EndpointFormat.read(input);
        } catch (IOException refused) {
            return false;
        }
        Oracle.same(endpoint, EndpointFormat.read(EndpointFormat.write(endpoint)));
        return true;
    }
}
