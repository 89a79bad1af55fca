package io.polywire.redis.internal;

import io.lettuce.core.output.ArrayOutput;
import io.lettuce.core.protocol.CommandArgs;
import io.lettuce.core.protocol.CommandType;
import io.lettuce.core.pubsub.RedisPubSubAdapter;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnection;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.broker.access.BrokerUri.Address;
import io.polywire.broker.access.Diagnosis;
import java.util.List;

/** Asks the Sentinels where the primary is, and hears from one of them when it moves. Thread-safe. */
final class Sentinels {
    private final LettuceClient client;
    private final RedisTarget target;
    private final Login login;
    private final Candidates candidates;
    private final Diagnosis diagnosis;

    Sentinels(LettuceClient client, RedisTarget target, Login login) {
        this.client = client;
        this.target = target;
        this.login = login;
        this.candidates = new Candidates(target.addresses);
        String name = "a Sentinel for " + target;
        this.diagnosis = new Diagnosis(
                "redis", name, failure -> Refusals.explain(failure, name, login, "redis.sentinel_password"));
    }

    /**
     * Returns what the attempt makes of the primary, and ends the sockets when another server takes its place. A
     * Sentinel that names a server of no use may be out of date, so the next is asked.
     */
    <T> T withPrimary(Sockets sockets, long deadline, Candidates.Attempt<T> attempt) {
        return candidates.first(deadline, (sentinel, limit) -> {
            StatefulRedisPubSubConnection<String, byte[]> connection =
                    diagnosis.await(sockets.adopt(client.connectPubSub(sentinel, login)), limit);
            try {
                Address primary = ask(connection, limit);
                T made = attempt.at(primary, limit);
                watch(connection, sockets, limit);
                return made;
            } catch (InterfaceException e) {
                sockets.close(connection);
                throw e;
            }
        });
    }

    private Address ask(StatefulRedisPubSubConnection<String, byte[]> sentinel, long deadline) {
        CommandArgs<String, byte[]> question = new CommandArgs<>(sentinel.getCodec())
                .add("GET-MASTER-ADDR-BY-NAME")
                .addKey(target.masterName);
        List<Object> answer = diagnosis.await(
                sentinel.async().dispatch(CommandType.SENTINEL, new ArrayOutput<>(sentinel.getCodec()), question),
                deadline);
        if (answer == null || answer.size() != 2 || !Hello.text(answer.get(1)).matches("[1-9]\\d{0,4}")) {
            throw new InterfaceException(
                    ErrorCode.NOT_FOUND,
                    "there is no " + target + ": they know no such name; check what follows the # in redis.uri");
        }
        return new Address(Hello.text(answer.get(0)), Integer.parseInt(Hello.text(answer.get(1))));
    }

    /** Should this Sentinel go away, the others still disconnect the clients of a primary that they have replaced. */
    private void watch(StatefulRedisPubSubConnection<String, byte[]> sentinel, Sockets sockets, long deadline) {
        sentinel.addListener(new RedisPubSubAdapter<>() {
            @Override
            public void message(String channel, byte[] message) {
                if (Hello.text(message).startsWith(target.masterName + " ")) {
                    sockets.end(target + " has a new primary");
                }
            }
        });
        diagnosis.await(sentinel.async().subscribe("+switch-master"), deadline);
    }
}
