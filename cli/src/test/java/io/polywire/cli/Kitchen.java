package io.polywire.cli;

import io.polywire.Action;
import io.polywire.ActionHandler;
import io.polywire.CallContext;
import io.polywire.ErrorCode;
import io.polywire.GoalContext;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Service;
import io.polywire.ros2.interfaces.example_interfaces.srv.AddTwoInts;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** The interfaces that the command is tried on. */
final class Kitchen {
    record Add(long a, long b) {}

    record Sum(long sum) {}

    record Bake(int steps, boolean endless) {}

    private Kitchen() {}

    /** Serves them, and returns a future that is done once a goal has been asked to stop. */
    static CompletableFuture<Boolean> serve(InterfaceFactory factory) {
        CompletableFuture<Boolean> canceled = new CompletableFuture<>();
        factory.createServer(Service.of("add", Add.class, Sum.class), in -> new Sum(Math.addExact(in.a(), in.b())));
        factory.createServer(AddTwoInts.service("/add_two_ints"), in -> new AddTwoInts.Response(in.a() + in.b()));
        factory.createActionServer(Action.of("bake", Bake.class, Integer.class, String.class), new ActionHandler<>() {
            @Override
            public boolean acceptGoal(Bake goal) {
                return goal.steps() >= 0;
            }

            @Override
            public String execute(GoalContext<Bake, Integer> goal) throws Exception {
                if (goal.goal().steps() == 0) {
                    throw new InterfaceException(ErrorCode.OUT_OF_RANGE, "nothing to bake");
                }
                IntStream.rangeClosed(1, goal.goal().steps()).forEach(goal::publishFeedback);
                if (goal.goal().endless()) {
                    CallContext.current().onCancel(() -> canceled.complete(true));
                    canceled.get();
                    return "half baked";
                }
                return "baked";
            }
        });
        return canceled;
    }
}
