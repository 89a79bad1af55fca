package io.polywire.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.polywire.ActionClient;
import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.GoalHandle;
import io.polywire.GoalResult;
import io.polywire.GoalStatus;
import io.polywire.InterfaceException;
import io.polywire.Publisher;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.function.Executable;

/** The assertions that many cases share. */
final class Expect {
    private Expect() {}

    /** Expects an error with this code, whose text holds all the mentions. */
    static InterfaceException failure(ErrorCode code, Delivery delivery, Executable action, Object... mentions) {
        InterfaceException error = assertThrows(InterfaceException.class, action);
        if (error.code() != code || error.delivery() != delivery) {
            throw new AssertionError("Expected " + code + " (" + delivery + "), not " + error, error);
        }
        for (Object mention : mentions) {
            assertTrue(error.getMessage().contains(mention.toString()), () -> error + " should mention " + mention);
        }
        return error;
    }

    /** Expects a call or a goal to fail because its server was lost after it had been sent. */
    static void lost(Future<?> outcome) {
        failure(ErrorCode.UNAVAILABLE, Delivery.UNKNOWN, () -> Wait.result(outcome));
    }

    static <Q, R> Client<Q, R> ready(Client<Q, R> client) {
        assertTrue(client.awaitReady(Wait.PATIENCE), () -> "The " + client + " found no server");
        return client;
    }

    static <G, F, R> ActionClient<G, F, R> ready(ActionClient<G, F, R> client) {
        assertTrue(client.awaitReady(Wait.PATIENCE), () -> "The " + client + " found no server");
        return client;
    }

    static <M> Publisher<M> ready(Publisher<M> publisher, int subscribers) {
        assertTrue(
                publisher.awaitSubscribers(subscribers, Wait.PATIENCE),
                () -> "The " + publisher + " found " + publisher.subscriberCount() + " of " + subscribers);
        return publisher;
    }

    /** Expects exactly the numbers from one to the other, in order. */
    static void sequence(int first, int last, Recorder<Integer> got) {
        List<Integer> all = got.awaitCount(last - first + 1);
        for (int i = 0; i < all.size(); i++) {
            assertEquals(first + i, all.get(i), "item " + i);
        }
        assertEquals(last - first + 1, all.size(), "items");
    }

    /** Expects no duplicate and no swap; gaps are allowed. */
    static void ascending(List<Integer> got) {
        for (int i = 1; i < got.size(); i++) {
            assertTrue(got.get(i - 1) < got.get(i), got.get(i) + " came after " + got.get(i - 1));
        }
    }

    static <R> GoalResult<R> end(GoalStatus status, GoalHandle<R> goal) {
        GoalResult<R> result = Wait.result(goal.result());
        assertEquals(status, result.status(), result::toString);
        assertEquals(status, goal.status());
        return result;
    }
}
