package io.polywire.zenoh.internal.node;

import io.polywire.spi.Scheduler;
import io.polywire.zenoh.internal.link.Pipe;
import io.polywire.zenoh.internal.session.Entity.Filter;
import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.wire.Declaration;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.NetworkMessage.Declare;
import io.polywire.zenoh.internal.wire.NetworkMessage.Interest;
import io.polywire.zenoh.internal.wire.NetworkMessage.Push;
import io.polywire.zenoh.internal.wire.NetworkMessage.Request;
import io.polywire.zenoh.internal.wire.NetworkMessage.Response;
import io.polywire.zenoh.internal.wire.NetworkMessage.ResponseFinal;
import io.polywire.zenoh.internal.wire.WireKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;

/**
 * How Zenoh 1.9's router treats its clients. It tells a client only what an interest asks for, equal declarations as
 * one, its own tokens but nothing else of its own, and under the client's key ids where it has them. It sends nothing
 * back to its sender, and ends a query whose time is up or whose queryable has gone.
 */
final class RoutingRules {
    private static final long DEFAULT_QUERY_MILLIS = 10_000;

    private record Forwarded(Client caller, int id, Scheduler.Timer timeout) {}

    static final class Client {
        private final Pipe pipe;
        private final Map<Integer, String> keys = new HashMap<>();
        private final Map<String, Integer> keyIds = new HashMap<>();
        private final Map<Integer, Filter> declared = new HashMap<>();
        private final Map<Integer, Filter> interests = new HashMap<>();
        private final Map<Filter, Integer> told = new HashMap<>();
        private final Map<Integer, Forwarded> queries = new HashMap<>();
        private int nextId;

        Client(Pipe pipe) {
            this.pipe = pipe;
        }

        KeyExpr resolve(WireKey key) {
            return KeyExpr.of(key.scope() == 0 ? key.suffix() : keys.get(key.scope()) + key.suffix());
        }

        WireKey shorten(KeyExpr key) {
            Integer id = keyIds.get(key.toString());
            return id == null ? WireKey.of(key.toString()) : new WireKey(id, "", false);
        }

        boolean has(Kind kind, KeyExpr key) {
            return declared.values().stream()
                    .anyMatch(own -> own.kind() == kind && own.key().intersects(key));
        }

        void send(NetworkMessage message) {
            pipe.send(Lane.CONTROL, message);
        }
    }

    private final Scheduler scheduler;
    private final Consumer<String> violations;
    private final List<Client> clients = new ArrayList<>();
    private final Map<Filter, List<Client>> owners = new HashMap<>();

    RoutingRules(Scheduler scheduler, Consumer<String> violations) {
        this.scheduler = scheduler;
        this.violations = violations;
    }

    synchronized Client join(Pipe pipe) {
        var client = new Client(pipe);
        clients.add(client);
        return client;
    }

    synchronized void leave(Client client) {
        clients.remove(client);
        List.copyOf(client.queries.keySet()).forEach(id -> finish(client, id));
        client.declared.values().stream()
                .sorted(Comparator.comparing(Filter::kind))
                .forEach(entity -> undeclare(client, entity));
    }

    synchronized void route(Client from, NetworkMessage message) {
        if (message instanceof Push push) {
            KeyExpr key = from.resolve(push.key());
            for (Client to : clients) {
                if (!to.equals(from) && to.has(Kind.SUBSCRIBER, key)) {
                    var onward = new Push(to.shorten(key), push.value(), push.droppable());
                    to.pipe.send(push.droppable() ? Lane.BEST_EFFORT : Lane.CONTROL, onward);
                }
            }
        } else if (message instanceof Request request) {
            forward(from, request);
        } else if (message instanceof Response response && from.queries.containsKey(response.id())) {
            Forwarded query = from.queries.get(response.id());
            WireKey key = response.key().equals(WireKey.NONE)
                    ? WireKey.NONE
                    : WireKey.of(from.resolve(response.key()).toString());
            query.caller().send(new Response(query.id(), key, response.value(), response.error()));
        } else if (message instanceof ResponseFinal last) {
            finish(from, last.id());
        } else if (message instanceof Interest interest) {
            answer(from, interest);
        } else if (message instanceof Declare declare) {
            declare(from, declare.declaration());
        }
    }

    private void forward(Client from, Request request) {
        KeyExpr key = from.resolve(request.key());
        for (Client to : clients) {
            if (!to.equals(from) && to.has(Kind.QUERYABLE, key)) {
                int id = to.nextId++;
                long millis = request.timeoutMillis() > 0 ? request.timeoutMillis() : DEFAULT_QUERY_MILLIS;
                Scheduler.Timer timeout = scheduler.after(Duration.ofMillis(millis), () -> {
                    route(to, new Response(id, WireKey.NONE, Nodes.text("Timeout"), true));
                    route(to, new ResponseFinal(id));
                });
                to.queries.put(id, new Forwarded(from, request.id(), timeout));
                to.send(new Request(id, to.shorten(key), request.value(), request.toAll(), request.timeoutMillis()));
                return;
            }
        }
        from.send(new ResponseFinal(request.id()));
    }

    private static void finish(Client server, int id) {
        Forwarded query = server.queries.remove(id);
        if (query != null) {
            query.timeout().cancel();
            query.caller().send(new ResponseFinal(query.id()));
        }
    }

    private void answer(Client from, Interest interest) {
        if (!interest.current() && !interest.future()) {
            check(from.interests.remove(interest.id()) != null, "the end of an unknown interest");
            return;
        }
        check(interest.future() || interest.kinds().equals(Set.of(Kind.TOKEN)), "a current interest in no tokens");
        var filter = new Filter(interest.kinds().iterator().next(), from.resolve(interest.key()));
        for (Filter entity : owners.keySet()) {
            if (meet(filter, entity) && isVisible(entity, from)) {
                tell(from, entity, OptionalInt.of(interest.id()));
            }
        }
        if (interest.future()) {
            check(from.interests.put(interest.id(), filter) == null, "an interest id used again");
        }
        from.send(new Declare(OptionalInt.of(interest.id()), new Declaration.Final()));
    }

    private void declare(Client from, Declaration declaration) {
        if (declaration instanceof Declaration.KeyAdded added) {
            check(from.keys.put(added.id(), added.key().suffix()) == null, "a key id used again");
            from.keyIds.put(added.key().suffix(), added.id());
        } else if (declaration instanceof Declaration.Added added) {
            var entity = new Filter(added.kind(), from.resolve(added.key()));
            from.declared.put(added.id(), entity);
            owners.computeIfAbsent(entity, unused -> new ArrayList<>()).add(from);
            for (Client to : clients) {
                if (!to.told.containsKey(entity)
                        && isVisible(entity, to)
                        && to.interests.values().stream().anyMatch(filter -> meet(filter, entity))) {
                    tell(to, entity, OptionalInt.empty());
                }
            }
        } else if (declaration instanceof Declaration.Removed removed && from.declared.containsKey(removed.id())) {
            undeclare(from, from.declared.remove(removed.id()));
        } else {
            check(false, "the declaration " + declaration);
        }
    }

    private void undeclare(Client from, Filter entity) {
        owners.get(entity).remove(from);
        owners.remove(entity, List.of());
        for (Client to : clients) {
            // The real one does not tell a client that has, or had, the same queryable that it is now the last.
            boolean overlooked = entity.kind() == Kind.QUERYABLE && (to.equals(from) || owners.containsKey(entity));
            if (to.told.containsKey(entity) && !isVisible(entity, to) && !overlooked) {
                to.send(new Declare(new Declaration.Removed(entity.kind(), to.told.remove(entity), WireKey.NONE)));
            }
        }
    }

    private boolean isVisible(Filter entity, Client to) {
        return owners.getOrDefault(entity, List.of()).stream()
                .anyMatch(owner -> entity.kind() == Kind.TOKEN || !owner.equals(to));
    }

    private static void tell(Client to, Filter entity, OptionalInt interest) {
        int id = to.told.computeIfAbsent(entity, unused -> to.nextId++);
        boolean complete = entity.kind() == Kind.QUERYABLE;
        to.send(new Declare(interest, new Declaration.Added(entity.kind(), id, to.shorten(entity.key()), complete)));
    }

    private static boolean meet(Filter filter, Filter entity) {
        return filter.kind() == entity.kind() && filter.key().intersects(entity.key());
    }

    private void check(boolean allowed, String what) {
        if (!allowed) {
            violations.accept(what);
        }
    }
}
