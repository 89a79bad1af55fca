package io.polywire.redis.internal;

import io.lettuce.core.cluster.SlotHash;
import io.lettuce.core.cluster.models.partitions.ClusterPartitionParser;
import io.lettuce.core.cluster.models.partitions.RedisClusterNode;
import io.lettuce.core.cluster.models.partitions.RedisClusterNode.NodeFlag;
import io.polywire.broker.access.BrokerUri.Address;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;

/** The live members of a cluster and their slots, as one member saw them. Immutable. */
final class Topology {
    private final Map<Address, RedisClusterNode> members = new LinkedHashMap<>();

    private Topology(String clusterNodes, Address asked) {
        for (RedisClusterNode node : ClusterPartitionParser.parse(clusterNodes)) {
            if (node.is(NodeFlag.MYSELF)) {
                members.put(asked, node);
            } else if (node.getUri() != null
                    && node.getUri().getPort() != 0
                    && !node.is(NodeFlag.FAIL)
                    && !node.is(NodeFlag.NOADDR)
                    && !node.is(NodeFlag.HANDSHAKE)) {
                members.putIfAbsent(
                        new Address(node.getUri().getHost(), node.getUri().getPort()), node);
            }
        }
    }

    static CompletionStage<Topology> ask(Server server) {
        return server.connection().async().clusterNodes().thenApply(nodes -> new Topology(nodes, server.address()));
    }

    Set<Address> members() {
        return Collections.unmodifiableSet(members.keySet());
    }

    /** Returns the primary that serves a shard channel, unless it has failed. */
    Optional<Address> ownerOf(String channel) {
        int slot = SlotHash.getSlot(channel);
        for (Map.Entry<Address, RedisClusterNode> member : members.entrySet()) {
            if (member.getValue().hasSlot(slot)) {
                return Optional.of(member.getKey());
            }
        }
        return Optional.empty();
    }
}
