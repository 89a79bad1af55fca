package io.polywire.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Action;
import io.polywire.CallContext;
import io.polywire.CallOptions;
import io.polywire.GoalHandle;
import io.polywire.GoalStatus;
import io.polywire.InterfaceFactory;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What users may do with the objects that stand for a goal. */
class GoalObjectsTest {
    private static final Action<String, String, String> WORK =
            Action.of("/work", String.class, String.class, String.class);

    @RegisterExtension
    final Factories factories = new Factories();

    private final InterfaceFactory factory = factories.on(new InProcessProvider());

    @Test
    void aGoalEndsWhileItsClientHoldsTheHandlesMonitor() {
        CountDownLatch held = new CountDownLatch(1);
        factory.createActionServer(WORK, goal -> {
            held.await();
            goal.publishFeedback("half");
            return "done";
        });
        Recorder<String> feedback = new Recorder<>();
        GoalHandle<String> handle = factory.createActionClient(WORK).sendGoal("", feedback);

        synchronized (handle) {
            held.countDown();
            assertThat(Wait.result(handle.result()).value()).isEqualTo("done");
        }
        assertThat(feedback.all()).containsExactly("half");
    }

    @Test
    void aCancelArrivesWhileTheHandlerHoldsItsContextsMonitors() {
        factory.createActionServer(WORK, goal -> {
            synchronized (goal) {
                synchronized (CallContext.current()) {
                    goal.publishFeedback("held");
                    Wait.until("the cancel", goal::isCancelRequested);
                }
            }
            return "stopped";
        });
        Recorder<String> feedback = new Recorder<>();
        GoalHandle<String> handle = factory.createActionClient(WORK).sendGoal("", feedback);
        feedback.awaitCount(1);

        assertThat(handle.cancel()).isTrue();
        assertThat(Wait.result(handle.result()).status()).isEqualTo(GoalStatus.CANCELED);
    }

    @Test
    void executeCarriesMetadata() {
        factory.createActionServer(
                WORK, goal -> CallContext.current().metadata().toString());
        CallOptions options = CallOptions.defaults().withMetadata("shift", "night");

        assertThat(factory.createActionClient(WORK).execute("", step -> {}, options))
                .isEqualTo("{shift=night}");
    }
}
