"""Serves the lab at the given address with generated code, until standard input ends."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Iterator

import grpc
from lab_pb2 import Order, Report
from lab_pb2_grpc import LabServicer, add_LabServicer_to_server

CODES = {code.value[0]: code for code in grpc.StatusCode}


class Lab(LabServicer):
    def Run(self, order: Order, context: grpc.ServicerContext) -> Report:
        if order.fail:
            context.abort(CODES[order.fail], order.text)
        if order.hang:
            over = threading.Event()
            if context.add_callback(over.set):
                print("hanging")
                over.wait()
            print("cancelled")
        return Report(
            text=order.text,
            metadata={key: repr(value) for key, value in context.invocation_metadata()},
            remaining_millis=int(context.time_remaining() * 1000),
            ballast=bytes(order.size),
        )

    def Count(self, order: Order, context: grpc.ServicerContext) -> Iterator[Report]:
        return (Report(text=str(number + 1)) for number in range(order.size))


def main(address: str) -> None:
    server = grpc.server(ThreadPoolExecutor(4))
    add_LabServicer_to_server(Lab(), server)
    server.add_insecure_port(address)
    server.start()
    print("serving")
    sys.stdin.read()
    server.stop(0).wait()


if __name__ == "__main__":
    main(sys.argv[1])
