package io.polywire.declare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Action;
import io.polywire.Blueprint;
import io.polywire.ErrorCode;
import io.polywire.GoalContext;
import io.polywire.GoalStatus;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceHandle;
import io.polywire.Qos;
import io.polywire.RemoteAction;
import io.polywire.RemoteService;
import io.polywire.RemoteSubscriber;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.declare.TwoModules.Add;
import io.polywire.declare.TwoModules.Sum;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AnnotationTest {
    @RegisterExtension
    final TwoModules modules = new TwoModules();

    private final InterfaceFactory factory = modules.calculator;

    abstract static class Doubler<T> {
        @RemoteService
        List<T> twice(T value) {
            return List.of(value, value);
        }

        @RemoteService("old")
        abstract T echo(T value);
    }

    static class Calculator extends Doubler<Sum> {
        final CompletableFuture<Double> heard = new CompletableFuture<>();

        @RemoteService
        Sum addTwoInts(Add in) {
            return new Sum(in.a() + in.b());
        }

        @RemoteService("/later")
        CompletableFuture<Sum> later(Add in) {
            return CompletableFuture.supplyAsync(() -> new Sum(in.a() * in.b()));
        }

        @RemoteService
        void reset() {
            throw new InterfaceException(ErrorCode.PERMISSION_DENIED, "not now");
        }

        @Override
        @RemoteService("new")
        Sum echo(Sum value) {
            return value;
        }

        @RemoteSubscriber(value = "/heat", durability = Qos.Durability.TRANSIENT_LOCAL)
        void onHeat(double degrees) {
            heard.complete(degrees);
        }

        @RemoteAction
        int countUp(GoalContext<Integer, String> goal) {
            goal.publishFeedback("half");
            return goal.goal();
        }

        @RemoteAction.AcceptGoal("count_up")
        boolean isPositive(int goal) {
            return goal > 0;
        }
    }

    @Test
    void oneCallStartsEveryAnnotatedMethod() throws Exception {
        Calculator calculator = new Calculator();
        assertThat(factory.registerAnnotated(calculator))
                .extracting(InterfaceHandle::name)
                .containsExactly(
                        "/calculator/add_two_ints",
                        "/calculator/count_up",
                        "/calculator/new",
                        "/later",
                        "/heat",
                        "/calculator/reset",
                        "/calculator/twice");
        InterfaceFactory panel = modules.panel;
        assertThat(modules.add("/calculator/add_two_ints", 1, 2)).isEqualTo(3);
        assertThat(modules.add("/later", 6, 7)).isEqualTo(42);
        assertThat(panel.createClient(Service.of("/calculator/twice", Add.class, Sum[].class))
                        .call(new Add(1, 2)))
                .containsExactly(new Sum(0), new Sum(0));
        assertThatThrownBy(() -> modules.add("/calculator/reset", 0, 0))
                .isInstanceOfSatisfying(
                        InterfaceException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.PERMISSION_DENIED));

        panel.createPublisher(Topic.of("/heat", Double.class).withQos(Qos.latched()))
                .publish(21.5);
        assertThat(calculator.heard.get()).isEqualTo(21.5);

        var count =
                panel.createActionClient(Action.of("/calculator/count_up", Integer.class, String.class, Integer.class));
        List<String> feedback = new CopyOnWriteArrayList<>();
        assertThat(count.execute(4, feedback::add)).isEqualTo(4);
        assertThat(feedback).containsExactly("half");
        assertThat(count.sendGoal(0, feedback::add).status()).isEqualTo(GoalStatus.REJECTED);
    }

    static class Faulty {
        @RemoteService
        void fine() {}

        @RemoteService
        void twoArguments(int a, int b) {}

        @RemoteSubscriber
        int answers(int message) {
            return message;
        }

        @RemoteAction
        void noContext(int goal) {}

        @RemoteAction.AcceptCancel("absent")
        boolean orphan(GoalContext<Integer, ?> goal) {
            return true;
        }

        @RemoteService(protocols = "reddis")
        void misspelt() {}
    }

    @Test
    void everyWrongSignatureIsReportedByMethodAndNothingStarts() {
        assertThatThrownBy(() -> factory.registerAnnotated(new Faulty()))
                .hasMessageContainingAll(
                        "Faulty.twoArguments(int, int): must take the request",
                        "Faulty.answers(int): must take the message and return void",
                        "Faulty.noContext(int): must take a GoalContext",
                        "Faulty.orphan(GoalContext): the object has no valid @RemoteAction method for 'absent'",
                        "Faulty.misspelt(): unknown transport 'reddis'; the nearest valid one is 'redis'");
        assertThat(modules.announced()).isEmpty();
        assertThatThrownBy(() -> factory.registerAnnotated("text"))
                .hasMessageContaining("no method with @RemoteService");
    }

    @Test
    void aMethodIsCheckedAgainstItsBlueprint() {
        factory.createFromBlueprint(Blueprint.server(Service.of("/math/AddTwoInts", Add.class, String.class)));
        assertThatThrownBy(() -> factory.registerAnnotated(new Calculator()))
                .hasMessageContaining(
                        "Calculator.addTwoInts(Add): The reply of the server /math/AddTwoInts is java.lang.String");
    }

    @Test
    void ifOneCannotStartTheOthersAreUndone() {
        factory.createFromBlueprint(Blueprint.server(Service.of("add_two_ints", Add.class, Sum.class)));
        factory.createServer(Service.of("twice", Add.class, Sum.class), in -> new Sum(0));
        assertThatThrownBy(() -> factory.registerAnnotated(new Calculator())).hasMessageContaining("exists already");
        assertThat(modules.announced()).containsExactly("/calculator/twice");
        assertThat(factory.listPending()).containsExactly("/calculator/add_two_ints");
    }
}
