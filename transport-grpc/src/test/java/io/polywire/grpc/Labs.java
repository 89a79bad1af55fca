package io.polywire.grpc;

import com.google.protobuf.ByteString;
import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import io.polywire.CallContext;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.grpc.lab.LabGrpc;
import io.polywire.grpc.lab.Order;
import io.polywire.grpc.lab.Report;
import io.polywire.testkit.Recorder;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The service of lab.proto, written with Polywire and with generated code. Both report "hanging" and "cancelled". */
final class Labs {
    static final Service<Order, Report> RUN = GrpcServices.of(LabGrpc.getRunMethod());
    static final Order HANG = Order.newBuilder().setHang(true).build();

    private Labs() {}

    static Order say(String text) {
        return Order.newBuilder().setText(text).build();
    }

    static Order fail(ErrorCode code, String text) {
        return Order.newBuilder().setFail(code.number()).setText(text).build();
    }

    static Order weighing(int bytes) {
        return Order.newBuilder().setBallast(zeros(bytes)).build();
    }

    static Order askingFor(int bytes) {
        return Order.newBuilder().setSize(bytes).build();
    }

    private static ByteString zeros(int bytes) {
        return ByteString.copyFrom(new byte[bytes]);
    }

    private static Report.Builder report(Order order) {
        return Report.newBuilder().setText(order.getText()).setBallast(zeros(order.getSize()));
    }

    static Server serve(InterfaceFactory factory, Recorder<String> log) {
        return factory.createAsyncServer(RUN, order -> {
            CallContext call = CallContext.current();
            if (order.getFail() != 0) {
                throw new InterfaceException(ErrorCode.ofNumber(order.getFail()), order.getText());
            }
            if (order.getHang()) {
                log.accept("hanging");
                call.onCancel(() -> log.accept("cancelled"));
                return new CompletableFuture<>();
            }
            return CompletableFuture.completedFuture(report(order)
                    .putAllMetadata(call.metadata())
                    .setRemainingMillis(call.remaining().map(Duration::toMillis).orElse(-1L))
                    .build());
        });
    }

    static final class Generated extends LabGrpc.LabImplBase {
        private final Recorder<String> log;

        Generated(Recorder<String> log) {
            this.log = log;
        }

        @Override
        public void run(Order order, StreamObserver<Report> replies) {
            if (order.getFail() != 0) {
                replies.onError(Status.fromCodeValue(order.getFail())
                        .withDescription(order.getText())
                        .asException());
            } else if (order.getHang()) {
                log.accept("hanging");
                Context.current().addListener(context -> log.accept("cancelled"), Runnable::run);
            } else {
                Deadline deadline = Context.current().getDeadline();
                replies.onNext(report(order)
                        .setRemainingMillis(deadline == null ? -1 : deadline.timeRemaining(TimeUnit.MILLISECONDS))
                        .build());
                replies.onCompleted();
            }
        }

        @Override
        public void count(Order order, StreamObserver<Report> replies) {
            for (int i = 1; i <= order.getSize(); i++) {
                replies.onNext(report(say("" + i)).build());
            }
            replies.onCompleted();
        }

        @Override
        public StreamObserver<Order> join(StreamObserver<Report> replies) {
            StringBuilder all = new StringBuilder();
            return observer(order -> all.append(order.getText()), () -> {
                replies.onNext(report(say(all.toString())).build());
                replies.onCompleted();
            });
        }

        @Override
        public StreamObserver<Order> echo(StreamObserver<Report> replies) {
            return observer(order -> replies.onNext(report(order).build()), replies::onCompleted);
        }

        private StreamObserver<Order> observer(Consumer<Order> each, Runnable end) {
            return new StreamObserver<>() {
                @Override
                public void onNext(Order order) {
                    each.accept(order);
                }

                @Override
                public void onError(Throwable failure) {
                    log.accept("cancelled");
                }

                @Override
                public void onCompleted() {
                    end.run();
                }
            };
        }
    }
}
