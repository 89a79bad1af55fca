package io.polywire.zenoh.internal.node;

import static io.polywire.zenoh.internal.node.Nodes.await;
import static io.polywire.zenoh.internal.node.Nodes.endpoint;
import static io.polywire.zenoh.internal.node.Nodes.find;
import static io.polywire.zenoh.internal.node.Nodes.next;
import static io.polywire.zenoh.internal.node.Nodes.subscribe;
import static io.polywire.zenoh.internal.node.Nodes.text;
import static io.polywire.zenoh.internal.node.Nodes.watch;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Query;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohSession.Handle;
import io.polywire.zenoh.internal.session.ZenohSession.Watch;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a session does, whichever way it reaches the other one. */
class SessionTest {
    enum Way {
        AS_PEER,
        AS_CLIENT,
        THROUGH_A_ROUTER,
        TO_ITSELF
    }

    @AutoClose
    private final RouterModel router = new RouterModel();

    @AutoClose
    private final Nodes nodes = new Nodes();

    private Node far;
    private Node near;

    private void link(Way way) throws IOException {
        far = way == Way.THROUGH_A_ROUTER ? nodes.client(router.start()) : nodes.listening("tcp/127.0.0.1:0");
        near = switch (way) {
            case AS_PEER -> nodes.peer(endpoint(far));
            case AS_CLIENT -> nodes.client(endpoint(far));
            case THROUGH_A_ROUTER -> nodes.client(router.endpoint());
            case TO_ITSELF -> far;
        };
    }

    @ParameterizedTest
    @EnumSource
    void aPutReachesEachMatchingSubscriberWithAPayloadOfItsOwn(Way way) throws Exception {
        link(way);
        BlockingQueue<Value> wide = subscribe(far, "robot/**");
        BlockingQueue<Value> narrow = subscribe(far, "robot/arm");
        far.syncAll(Nodes.BOUND);
        Neighbour via = find(near, Kind.SUBSCRIBER, "robot/arm");
        var value = new Value(new byte[] {1}, new Encoding(Encoding.CUSTOM, "mine"), new byte[] {2});
        via.put(KeyExpr.of("other"), text("unheard"), Lane.BULK);
        via.put(KeyExpr.of("robot/leg"), text("leg"), Lane.BULK);
        via.put(KeyExpr.of("robot/arm"), value, Lane.BEST_EFFORT);
        assertThat(next(wide)).isEqualTo(text("leg"));
        List<Value> copies = List.of(next(wide), next(narrow));
        assertThat(copies).containsExactly(value, value);
        assertThat(copies.get(0).payload()).isNotSameAs(copies.get(1).payload());
    }

    @ParameterizedTest
    @EnumSource
    void aQueryGetsSeveralRepliesOrAnErrorOrNothing(Way way) throws Exception {
        link(way);
        far.declareQueryable(KeyExpr.of("q/steps"), query -> {
            query.reply(text("1"), Lane.CALL);
            query.reply(text("2"), Lane.CALL);
            query.endWith(text(query.timeout().orElseThrow().toString()), Lane.CALL);
            query.reply(text("late"), Lane.CALL);
        });
        far.declareQueryable(KeyExpr.of("q/broken"), query -> query.fail(text("no")));
        Neighbour via = find(near, Kind.QUERYABLE, "q/broken");
        assertThat(Answers.ask(via, "q/steps", Value.EMPTY).lines()).containsExactly("1", "2", "PT30S");
        assertThat(Answers.ask(via, "q/broken", Value.EMPTY).lines()).containsExactly("error no");
        assertThat(Answers.ask(via, "q/none", Value.EMPTY).lines()).isEmpty();
        assertThat(Answers.ask(via, "q/*", Value.EMPTY).lines()).containsExactly("1", "2", "PT30S", "error no");
    }

    @ParameterizedTest
    @EnumSource
    void aTokenIsSeenByEarlyAndLateWatchesUntilItIsTakenBack(Way way) throws Exception {
        link(way);
        Watch early = watch(near, Kind.TOKEN, "alive/*");
        far.declareToken(KeyExpr.of("elsewhere"));
        Handle token = far.declareToken(KeyExpr.of("alive/a"));
        await().until(() -> !early.current().isEmpty());
        Watch late = watch(near, Kind.TOKEN, "alive/**");
        near.syncAll(Nodes.BOUND);
        assertThat(late.current()).extracting(Entity::key).containsExactly(KeyExpr.of("alive/a"));
        token.close();
        await().until(() -> early.current().isEmpty() && late.current().isEmpty());
    }

    @ParameterizedTest
    @EnumSource(names = "TO_ITSELF", mode = EnumSource.Mode.EXCLUDE)
    void anOpenQueryEndsWhenTheOtherSessionDoes(Way way) throws Exception {
        link(way);
        var queries = new LinkedBlockingQueue<Query>();
        far.declareQueryable(KeyExpr.of("slow"), queries::add);
        Answers answers = Answers.ask(find(near, Kind.QUERYABLE, "slow"), "slow", Value.EMPTY);
        next(queries).reply(text("begun"), Lane.CALL);
        far.close();
        assertThat(answers.lines())
                .isEqualTo(way == Way.THROUGH_A_ROUTER ? List.of("begun") : List.of("begun", "lost"));
    }

    @ParameterizedTest
    @EnumSource(names = {"AS_PEER", "THROUGH_A_ROUTER"})
    void aQueryOrAReplyOverTheLimitIsReportedToItsSender(Way way) throws Exception {
        link(way);
        var huge = new Value(new byte[2 * Nodes.MAX_PAYLOAD], Encoding.BYTES);
        far.declareQueryable(KeyExpr.of("big"), query -> query.endWith(huge, Lane.CALL));
        Neighbour via = find(near, Kind.QUERYABLE, "big");
        assertThat(Answers.ask(via, "big", huge).lines())
                .singleElement()
                .asString()
                .startsWith("error too large: 8388");
        assertThat(Answers.ask(via, "big", Value.EMPTY).lines()).containsExactly("oversized");
    }

    @ParameterizedTest
    @EnumSource(names = {"AS_PEER", "THROUGH_A_ROUTER"})
    void keysBeyondTheTableOfIdsStillArrive(Way way) throws Exception {
        link(way);
        var keys = new LinkedBlockingQueue<KeyExpr>();
        far.declareSubscriber(KeyExpr.of("k/*"), (key, value) -> keys.add(key));
        Neighbour via = find(near, Kind.SUBSCRIBER, "k/0");
        for (int i = 0; i < KeyTable.MOST_OWN_IDS + 10; i++) {
            via.put(KeyExpr.of("k/" + i), Value.EMPTY, Lane.BULK);
        }
        for (int i = 0; i < KeyTable.MOST_OWN_IDS + 10; i++) {
            assertThat(next(keys)).hasToString("k/" + i);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AS_PEER", "THROUGH_A_ROUTER"})
    void closingSendsWhatIsQueued(Way way) throws Exception {
        link(way);
        BlockingQueue<Value> values = subscribe(far, "last");
        var large = new Value(new byte[Nodes.MAX_PAYLOAD], Encoding.BYTES);
        find(near, Kind.SUBSCRIBER, "last").put(KeyExpr.of("last"), large, Lane.BULK);
        near.close();
        assertThat(next(values)).isEqualTo(large);
    }
}
