#!/usr/bin/env python3
"""Calls CalculatorServer over its Unix socket, with the standard library alone.

Usage: calculator_client.py A B

The files and frames are described in docs/transports/uds.md.
"""

import json
import os
import socket
import struct
import sys

HELLO, GOODBYE, ATTACH, DETACH, REQUEST, REPLY = 1, 2, 4, 6, 7, 8
PREFIX = struct.Struct(">IHBx")  # payload size, header size, type
VERSION = 1
CHANNEL = EXCHANGE = 1  # The caller numbers these, and this one needs only one of each.
OK = 0
TIMEOUT_SECONDS = 5


class CallError(Exception):
    """The call got no result."""


def frame(kind: int, header: bytes, payload: bytes = b"") -> bytes:
    return PREFIX.pack(len(payload), len(header), kind) + header + payload


def word(text: str) -> bytes:
    data = text.encode()
    return bytes([len(data)]) + data


def text_at(header: bytes, offset: int) -> str:
    (length,) = struct.unpack_from(">H", header, offset)
    return header[offset + 2 : offset + 2 + length].decode()


def receive(connection: socket.socket, size: int) -> bytes:
    data = bytearray()
    while len(data) < size:
        chunk = connection.recv(size - len(data))
        if not chunk:
            raise CallError("the server closed the connection")
        data += chunk
    return bytes(data)


def call(path: str, service: str, request: dict[str, int]) -> dict[str, int]:
    # A liveness timeout of 0 turns heartbeats off, and a stamp of 0 counts the time limit from arrival.
    hello = b"PLYW" + struct.pack(">BIq", VERSION, 0, 0)
    attach = struct.pack(">I", CHANNEL) + word("")
    endpoint = {"type": "client", "name": service}
    # Channel, exchange, stamp, time limit, no goal id, no metadata, encoding.
    envelope = struct.pack(">IQqqBH", CHANNEL, EXCHANGE, 0, TIMEOUT_SECONDS * 10**9, 0, 0) + word("application/json")

    with socket.socket(socket.AF_UNIX) as connection:
        connection.settimeout(TIMEOUT_SECONDS)
        connection.connect(path)
        connection.sendall(
            frame(HELLO, hello)
            + frame(ATTACH, attach, json.dumps(endpoint).encode())
            + frame(REQUEST, envelope, json.dumps(request).encode())
        )
        while True:
            payload_size, header_size, kind = PREFIX.unpack(receive(connection, PREFIX.size))
            header, payload = receive(connection, header_size), receive(connection, payload_size)
            if kind == REPLY:
                connection.sendall(frame(GOODBYE, struct.pack(">BH", 1, 0)))
                _, outcome, code = struct.unpack_from(">QBB", header)
                if outcome != OK:
                    raise CallError(f"error {code}: {text_at(header, 10)}")
                return json.loads(payload)
            if kind == DETACH:
                raise CallError(f"{service} is not served at {path}")
            if kind == GOODBYE:
                raise CallError(text_at(header, 1))


def main() -> None:
    try:
        a, b = map(int, sys.argv[1:])
    except ValueError:
        sys.exit("Usage: calculator_client.py A B, with two whole numbers")
    folder = os.environ.get("POLYWIRE_RUN_DIR", f"/tmp/polywire-{os.getuid()}")
    path = os.path.join(folder, "calculator.add@default.srv.sock")
    try:
        reply = call(path, "/calculator/add", {"a": a, "b": b})
    except (CallError, OSError) as error:
        sys.exit(f"Cannot add through {path}: {error}")
    print(f"{a} + {b} = {reply['sum']}")


if __name__ == "__main__":
    main()
