#!/usr/bin/python3
"""bridge.py COMMAND...: runs the command, and meanwhile runs Linux programs for the Windows tests under Wine.

Wine can start a Linux program, but can neither talk to it nor end it. So on-linux.exe asks this bridge, on
loopback, with the port and the secret token that KEYSCOPE_BRIDGE gives. A frame is a letter, a length of four
bytes, and the content. The words of a request are separated by zero bytes, and the first is the token.

    R  run: the asker's process id, its environment, an empty word, then the program and its arguments
    S  signal: an asker's process id, and a signal's name for its program
    0  input; empty at its end         1, 2  output and errors         X  the exit code, or that it is done
"""

import contextlib
import os
import re
import secrets
import signal
import socket
import socketserver
import struct
import subprocess
import sys
import threading
from pathlib import Path
from typing import IO

TOKEN = secrets.token_hex(16)
PASSED_VARIABLES = ("SSH_", "KEYSCOPE_", "REDISCLI_")
programs: dict[str, subprocess.Popen[bytes]] = {}


def linux_path(word: str) -> str:
    return re.sub(r"\bZ:[/\\]", "/", word)


def signal_group(program: subprocess.Popen[bytes], number: int) -> None:
    if program.poll() is None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(program.pid, number)


class Asker(socketserver.StreamRequestHandler):
    disable_nagle_algorithm = True

    def setup(self) -> None:
        super().setup()
        self.sending = threading.Lock()

    def receive(self) -> tuple[bytes, bytes]:
        with contextlib.suppress(OSError, struct.error):
            kind, size = struct.unpack("<cI", self.rfile.read(5))
            return kind, self.rfile.read(size)
        return b"", b""

    def send(self, kind: bytes, content: bytes) -> None:
        with self.sending, contextlib.suppress(OSError):
            self.connection.sendall(struct.pack("<cI", kind, len(content)) + content)

    def handle(self) -> None:
        kind, request = self.receive()
        token, *words = os.fsdecode(request).split("\0")
        if not secrets.compare_digest(os.fsencode(token), TOKEN.encode()):
            return
        if kind == b"R":
            gap = words.index("")
            self.run(words[0], words[1:gap], [linux_path(word) for word in words[gap + 1 :]])
            return
        if program := programs.get(words[0]):
            signal_group(program, signal.Signals["SIG" + words[1]])
            if words[1] == "KILL":
                program.wait()
        self.send(b"X", b"0")

    def run(self, asker: str, variables: list[str], command: list[str]) -> None:
        environment = {name: value for name, value in os.environ.items() if not name.startswith(PASSED_VARIABLES)}
        environment.update(entry.split("=", 1) for entry in variables if entry.startswith(PASSED_VARIABLES))
        if "SSH_ASKPASS" in environment:
            environment["KEYSCOPE_TEST_ASKPASS"] = environment["SSH_ASKPASS"]
            environment["SSH_ASKPASS"] = str(Path(__file__).resolve().with_name("askpass.sh"))
        if command[0] == "ssh" and "-i" in command:
            # On Windows a file has the access list of its folder. Wine lets everyone read it, which ssh refuses.
            with contextlib.suppress(OSError):
                os.chmod(command[command.index("-i") + 1], 0o600)
        pipe = subprocess.PIPE
        try:
            program = subprocess.Popen(
                command, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe, env=environment, start_new_session=True
            )
        except OSError as error:
            self.send(b"2", str(error).encode())
            self.send(b"X", b"127")
            return
        programs[asker] = program
        threading.Thread(target=self.report, args=[program], daemon=True).start()
        assert program.stdin
        while (frame := self.receive())[0]:
            with contextlib.suppress(OSError, ValueError):
                if frame[1]:
                    program.stdin.write(frame[1])
                else:
                    program.stdin.close()
        signal_group(program, signal.SIGKILL)
        program.stdin.close()
        if programs.get(asker) is program:
            del programs[asker]

    def pass_on(self, kind: bytes, stream: IO[bytes]) -> None:
        with stream:
            while content := stream.read(65536):
                self.send(kind, content)

    def report(self, program: subprocess.Popen[bytes]) -> None:
        assert program.stdout and program.stderr
        errors = threading.Thread(target=self.pass_on, args=[b"2", program.stderr], daemon=True)
        errors.start()
        self.pass_on(b"1", program.stdout)
        errors.join()
        self.send(b"X", str(program.wait() & 0xFF).encode())


def main() -> int:
    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Asker, bind_and_activate=False) as server:
        server.daemon_threads = True
        server.request_queue_size = socket.SOMAXCONN
        server.server_bind()
        server.server_activate()
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            return subprocess.call(sys.argv[1:], env={**os.environ, "KEYSCOPE_BRIDGE": f"{server.server_address[1]}:{TOKEN}"})
        finally:
            for program in list(programs.values()):
                signal_group(program, signal.SIGKILL)


if __name__ == "__main__":
    sys.exit(main())
