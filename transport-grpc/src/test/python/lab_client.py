"""Calls the lab at the given address with a generated stub, and prints one line for each thing that it tried."""

import sys

import grpc
from lab_pb2 import Order
from lab_pb2_grpc import LabStub

PATIENCE = 30


def attempt(label: str, method: grpc.UnaryUnaryMultiCallable, request: object, timeout: float = PATIENCE) -> None:
    try:
        method(request, timeout=timeout)
        print(label, "OK")
    except grpc.RpcError as error:
        print(label, error.code().name, error.details())


def main(address: str) -> None:
    with grpc.insecure_channel(address) as channel:
        grpc.channel_ready_future(channel).result(PATIENCE)
        lab = LabStub(channel)

        report = lab.Run(Order(text="größe"), timeout=100, metadata=[("tenant", "a"), ("token-bin", b"\x00\xff")])
        print("text", report.text)
        print("metadata", sorted(report.metadata.items()))
        print("remaining", report.remaining_millis)

        for code in range(1, 17):
            attempt("error", lab.Run, Order(fail=code, text="zu heiß"))
        attempt("wordy", lab.Run, Order(fail=5, text="温" * 4000))
        attempt("oversize", lab.Run, Order(ballast=bytes(3_000_000)))
        attempt("undecodable", channel.unary_unary("/test.lab.Lab/Run"), b"\x0a\x7f\x01")
        attempt("unknown", channel.unary_unary("/test.lab.Lab/Walk"), b"")

        # Debian ships no stubs for these two. Field 1 of a health check is the service; field 7 asks for the list.
        health = channel.unary_unary("/grpc.health.v1.Health/Check")
        print("health", health(b"\x0a\x0ctest.lab.Lab", timeout=PATIENCE).hex())
        reflection = channel.stream_stream("/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo")
        print("listed", b"test.lab.Lab" in next(reflection(iter([b"\x3a\x00"]), timeout=PATIENCE)))

        hanging = lab.Run.future(Order(hang=True))
        print("waiting for a word")
        sys.stdin.readline()
        hanging.cancel()
        print("waiting for a word")
        sys.stdin.readline()

        attempt("late", lab.Run, Order(hang=True), timeout=1)
        attempt("afterwards", lab.Run, Order())


if __name__ == "__main__":
    main(sys.argv[1])
