"""The editor's side of the Language Server Protocol, for tests and benchmarks."""

import json
import subprocess
from typing import Any

URI = "file:///song.rock"


def frame(body: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


class Editor:
    """Talks to one `rockstarc --lsp` about one song."""

    def __init__(self, *command: str) -> None:
        self.server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.server.stdin and self.server.stdout
        self.writer, self.reader = self.server.stdin, self.server.stdout
        self.count = 0

    def write(self, data: bytes) -> None:
        self.writer.write(data)
        self.writer.flush()

    def send(self, **message: Any) -> None:
        self.write(frame(json.dumps({"jsonrpc": "2.0", **message}).encode()))

    def receive(self) -> Any:
        name, _, length = self.reader.readline().partition(b": ")
        if name != b"Content-Length" or self.reader.readline() != b"\r\n":
            raise OSError(f"the server has sent no header, but {name!r}")
        return json.loads(self.reader.read(int(length)))

    def request(self, method: str, params: Any = None) -> Any:
        """The whole response."""
        self.count += 1
        self.send(id=self.count, method=method, params=params or {})
        while (message := self.receive()).get("id") != self.count:
            pass
        return message

    def start(self, **capabilities: Any) -> Any:
        """What the server can do."""
        response = self.request("initialize", {"processId": None, "capabilities": capabilities})
        self.send(method="initialized", params={})
        return response["result"]["capabilities"]

    def open(self, text: str) -> Any:
        """The song's diagnostics."""
        document = {"uri": URI, "languageId": "rockstar", "version": 0, "text": text}
        self.send(method="textDocument/didOpen", params={"textDocument": document})
        return self.receive()["params"]["diagnostics"]

    def change(self, *changes: Any) -> Any:
        """Its diagnostics after that."""
        self.count += 1
        document = {"uri": URI, "version": self.count}
        params = {"textDocument": document, "contentChanges": changes}
        self.send(method="textDocument/didChange", params=params)
        published = self.receive()["params"]
        assert published["version"] == self.count
        return published["diagnostics"]

    def close(self) -> int:
        """Hangs up, and gives the server's exit status."""
        self.writer.close()
        status = self.server.wait()
        self.reader.close()
        return status


def span(line: int, start: int, end: int, last_line: int | None = None) -> Any:
    return {"start": {"line": line, "character": start},
            "end": {"line": line if last_line is None else last_line, "character": end}}
