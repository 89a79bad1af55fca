package io.polywire.zenoh.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Collects what becomes of a query. */
public final class Answers implements Neighbour.Replies {
    private final List<String> lines = new ArrayList<>();
    private final List<Value> values = new ArrayList<>();
    private final CompletableFuture<Void> over = new CompletableFuture<>();

    public static Answers ask(Neighbour via, String key, Value value) {
        var answers = new Answers();
        assertThat(via.query(KeyExpr.of(key), value, Nodes.BOUND, answers)).isPresent();
        return answers;
    }

    /** Waits for the end, and returns a line for each event. */
    public List<String> lines() {
        over.orTimeout(Nodes.BOUND.toSeconds(), TimeUnit.SECONDS).join();
        return lines;
    }

    /** Waits for the end, and returns the replies. */
    public List<Value> values() {
        over.orTimeout(Nodes.BOUND.toSeconds(), TimeUnit.SECONDS).join();
        return values;
    }

    @Override
    public void reply(Value value) {
        values.add(value);
        lines.add(new String(value.payload(), UTF_8));
    }

    @Override
    public void error(Value value) {
        lines.add("error " + new String(value.payload(), UTF_8));
    }

    @Override
    public void oversized(long size) {
        lines.add("oversized");
    }

    @Override
    public void end() {
        over.complete(null);
    }

    @Override
    public void lost(String reason) {
        lines.add("lost");
        over.complete(null);
    }
}
