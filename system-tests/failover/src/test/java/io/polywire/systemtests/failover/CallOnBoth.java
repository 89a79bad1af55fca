package io.polywire.systemtests.failover;

import io.polywire.CallContext;
import io.polywire.Client;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.ProtocolType;
import io.polywire.Service;
import java.time.Duration;
import java.util.List;

/** A user's program that calls itself over Redis and over MQTT. It needs nothing but Polywire. */
final class CallOnBoth {
    private CallOnBoth() {}

    public static void main(String[] uris) {
        Service<String, String> where = Service.of("/where", String.class, String.class);
        try (InterfaceFactory factory = InterfaceFactory.builder("user")
                .setting("chain", "redis,mqtt")
                .setting("redis.uri", uris[0])
                .setting("mqtt.uri", uris[1])
                .build()) {
            factory.createServer(
                    where, request -> CallContext.current().protocol().id());
            for (ProtocolType protocol : List.of(ProtocolType.REDIS, ProtocolType.MQTT)) {
                Client<String, String> client =
                        factory.createClient(where, InterfaceOptions.defaults().withProtocols(protocol));
                System.out.println("answered on " + client.call("", Duration.ofSeconds(30)));
            }
        }
    }
}
