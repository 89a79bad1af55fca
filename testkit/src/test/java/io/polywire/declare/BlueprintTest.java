package io.polywire.declare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import io.polywire.Action;
import io.polywire.Blueprint;
import io.polywire.Callback;
import io.polywire.GoalHandle;
import io.polywire.GoalStatus;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.PayloadType;
import io.polywire.Qos;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.declare.TwoModules.Add;
import io.polywire.declare.TwoModules.Sum;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BlueprintTest {
    private static final Service<Add, Sum> ADD = Service.of("add", Add.class, Sum.class);
    private static final Callback ADDER = Callback.handle(Add.class, Sum.class, in -> new Sum(in.a() + in.b()));

    @RegisterExtension
    final TwoModules modules = new TwoModules();

    private final InterfaceFactory factory = modules.calculator;

    @Test
    void aServerIsUnseenUntilItsCallbackIsBound() {
        assertThat(factory.createFromBlueprint(Blueprint.server(ADD))).isEmpty();
        assertThat(factory.listPending()).containsExactly("/calculator/add");
        assertThat(factory.hasPending("add")).isTrue();
        assertThat(factory.hasPending("/calculator/add")).isTrue();
        assertThat(factory.processPendingInterfaces()).isEqualTo(Map.of("/calculator/add", false));
        assertThat(modules.announced()).isEmpty();

        assertThat(factory.bindPendingCallback("add", ADDER)).containsInstanceOf(Server.class);
        assertThat(factory.getPendingCount()).isZero();
        assertThat(modules.add("/calculator/add", 10, 32)).isEqualTo(42);
    }

    @Test
    void aCompleteBlueprintStartsAtOnceWithItsOptions() {
        Blueprint blueprint = Blueprint.server(ADD)
                .withOptions(InterfaceOptions.defaults().withModule("other"))
                .withCallback(Callback.handleAsync(
                        Add.class, Sum.class, in -> CompletableFuture.completedFuture(new Sum(in.a() - in.b()))));
        assertThat(factory.createFromBlueprint(blueprint)).isPresent();
        assertThat(modules.add("/other/add", 10, 3)).isEqualTo(7);
    }

    @Test
    void anActionStartsWithTheLastOfItsThreeCallbacks() throws Exception {
        Action<Integer, Integer, String> count = Action.of("/count", Integer.class, Integer.class, String.class);
        CountDownLatch finish = new CountDownLatch(1);
        factory.createFromBlueprint(Blueprint.actionServer(count));
        Callback execute = Callback.execute(Integer.class, Integer.class, String.class, goal -> {
            finish.await();
            return "done " + goal.goal();
        });
        assertThat(factory.bindPendingCallback("/count", execute)).isEmpty();
        assertThat(factory.bindPendingCallback("/count", Callback.acceptGoal(Integer.class, goal -> goal > 0)))
                .isEmpty();
        assertThat(modules.announced()).isEmpty();
        assertThat(factory.bindPendingCallback("/count", Callback.acceptCancel(Integer.class, goal -> false)))
                .isPresent();

        var client = modules.panel.createActionClient(count);
        assertThat(client.sendGoal(-1, step -> {}).status()).isEqualTo(GoalStatus.REJECTED);
        GoalHandle<String> goal = client.sendGoal(3, step -> {});
        assertThat(goal.cancel()).isFalse();
        finish.countDown();
        assertThat(goal.result().get().value()).isEqualTo("done 3");
    }

    @Test
    void theKindOfCallbackTellsAServerFromASubscriberOfTheSameName() throws Exception {
        PayloadType<List<Sum>> sums = PayloadType.of(new TypeReference<List<Sum>>() {});
        Topic<List<Sum>> topic = Topic.of("/calculator/add", sums).withQos(Qos.latched());
        modules.panel.createPublisher(topic).publish(List.of(new Sum(5)));
        factory.createFromBlueprint(Blueprint.server(ADD));
        factory.createFromBlueprint(Blueprint.subscriber(topic));

        CompletableFuture<List<Sum>> got = new CompletableFuture<>();
        factory.bindPendingCallback("add", new Callback.Receive<>(sums, got::complete));
        assertThat(got.get()).containsExactly(new Sum(5));
        assertThat(factory.getPendingCount()).isOne();
    }

    @Test
    void aCallbackThatDoesNotFitIsRefusedAndChangesNothing() {
        factory.createFromBlueprint(Blueprint.server(ADD));
        assertThatThrownBy(() -> factory.bindPendingCallback("add", Callback.handle(Sum.class, Sum.class, in -> in)))
                .hasMessageContainingAll("request of the server /calculator/add", "Add", "Sum");
        assertThatThrownBy(() -> factory.bindPendingCallback("add", Callback.receive(Add.class, in -> {})))
                .hasMessageContaining("takes the callbacks [handle], not receive");
        assertThatThrownBy(() -> factory.bindPendingCallback("ad", ADDER))
                .hasMessageContainingAll("'ad'", "/calculator/add");
        assertThatThrownBy(() -> factory.createFromBlueprint(Blueprint.server(ADD)))
                .hasMessageContaining("declared already");
        assertThat(factory.listPending()).containsExactly("/calculator/add");
    }

    @Test
    void oneThatCannotStartStaysPendingUntilItIsProcessed() {
        Server rival = factory.createServer(ADD, in -> new Sum(0));
        factory.createFromBlueprint(Blueprint.server(ADD));
        assertThatThrownBy(() -> factory.bindPendingCallback("add", ADDER)).hasMessageContaining("exists already");
        assertThat(factory.processPendingInterfaces()).isEqualTo(Map.of("/calculator/add", false));

        rival.close();
        assertThat(factory.processPendingInterfaces()).isEqualTo(Map.of("/calculator/add", true));
        assertThat(modules.add("/calculator/add", 1, 2)).isEqualTo(3);
    }

    @Test
    void closingForgetsWhatIsPending() {
        factory.createFromBlueprint(Blueprint.server(ADD));
        factory.close();
        assertThat(factory.listPending()).isEmpty();
        assertThatThrownBy(() -> factory.bindPendingCallback("add", ADDER)).hasMessageContaining("is closed");
    }
}
