package io.polywire.redis;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.Wait;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Primaries that share the slots of a cluster. */
final class RedisCluster implements AutoCloseable {
    private static final int SLOTS = 16_384;

    final List<BrokerProcess> members = new ArrayList<>();

    RedisCluster(Function<String[], BrokerProcess> start) {
        int size = 3;
        for (int i = 0; i < size; i++) {
            BrokerProcess member = start.apply(new String[] {"cluster-enabled yes", "cluster-node-timeout 3000"});
            members.add(member);
            String slots = IntStream.range(i * SLOTS / size, (i + 1) * SLOTS / size)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(" "));
            assertThat(RedisServers.command(member, "CLUSTER ADDSLOTS " + slots))
                    .startsWith("+OK");
            members.forEach(other -> RedisServers.command(member, "CLUSTER MEET 127.0.0.1 " + other.port()));
        }
        Wait.until(
                "the cluster to form",
                () -> members.stream()
                        .allMatch(member ->
                                RedisServers.command(member, "CLUSTER INFO").contains("cluster_state:ok")));
    }

    @Override
    public void close() {
        members.forEach(BrokerProcess::close);
    }
}
