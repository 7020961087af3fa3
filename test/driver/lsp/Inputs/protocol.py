"""The server's life, its framing, its errors and its positions."""

import json
import unittest
from typing import Any

from editor import URI, Editor, frame, span

PARSE_ERROR, INVALID_REQUEST, METHOD_NOT_FOUND, INVALID_PARAMS = -32700, -32600, -32601, -32602
NOT_INITIALIZED, CANCELLED = -32002, -32800
DOCUMENT = {"uri": URI}


class Protocol(unittest.TestCase):
    def setUp(self) -> None:
        self.editor = Editor("rockstarc", "--lsp")
        self.addCleanup(self.editor.close)

    def code_of(self, method: str, params: Any = None) -> Any:
        return self.editor.request(method, params)["error"]["code"]

    def test_life(self) -> None:
        self.assertEqual(self.code_of("shutdown"), NOT_INITIALIZED)
        self.editor.start()
        self.assertEqual(self.code_of("initialize"), INVALID_REQUEST)
        self.assertIsNone(self.editor.request("shutdown")["result"])
        self.assertEqual(self.code_of("textDocument/hover"), INVALID_REQUEST)
        self.editor.send(method="exit")
        self.assertEqual(self.editor.server.wait(), 0)

    def test_exit_without_shutdown(self) -> None:
        self.editor.start()
        self.editor.send(method="exit")
        self.assertEqual(self.editor.server.wait(), 1)

    def test_editor_goes_in_the_middle_of_a_message(self) -> None:
        self.editor.write(b"Content-Length: 100\r\n\r\n{")
        self.assertEqual(self.editor.close(), 1)

    def test_malformed_messages(self) -> None:
        self.editor.start()
        for data, code, identifier in [
            (frame(b"{not json"), PARSE_ERROR, None),
            (frame(b""), PARSE_ERROR, None),
            (frame(b'"\xff"'), PARSE_ERROR, None),
            (frame(b"[" * 1_000_000), PARSE_ERROR, None),
            (b"Content-Type: text\r\n\r\n{}", PARSE_ERROR, None),
            (b"Content-Length: many\r\n\r\n", PARSE_ERROR, None),
            (b"Content-Length: 99999999999999\r\n\r\n", PARSE_ERROR, None),
            (b'Content-Length: 3\r\n\r\n{"too": "short"}', PARSE_ERROR, None),
            (frame(b"[]"), INVALID_REQUEST, None),
            (frame(b'{"jsonrpc": "2.0", "id": "a"}'), INVALID_REQUEST, "a"),
            (frame(b'{"jsonrpc": "2.0", "id": {}, "method": "x"}'), INVALID_REQUEST, None),
            (frame(b'{"id": 0, "method": "shutdown"}'), INVALID_REQUEST, 0),
        ]:
            with self.subTest(data[:60]):
                self.editor.write(data)
                response = self.editor.receive()
                self.assertEqual((response["id"], response["error"]["code"]), (identifier, code))
                self.assertEqual(self.code_of("no/such/method"), METHOD_NOT_FOUND)

    def test_message_in_pieces_with_other_headers(self) -> None:
        body = json.dumps({"jsonrpc": "2.0", "id": "first", "method": "initialize", "params": {}})
        header = f"content-length: {len(body)}\r\nContent-Type: application/vscode-jsonrpc\r\n\r\n"
        for character in header + body:
            self.editor.write(character.encode())
        self.assertEqual(self.editor.receive()["result"]["serverInfo"]["name"], "rockstarc")

    def test_notifications_and_responses_get_no_response(self) -> None:
        self.editor.start()
        self.editor.send(method="$/cancelRequest", params={"id": 1})
        self.editor.send(method="no/such/method")
        self.editor.send(id=5, result=None)
        self.editor.send(id=6, method="$/unknown")
        self.assertEqual(self.editor.receive()["id"], 6)

    def test_a_request_that_is_cancelled_in_time_is_dropped(self) -> None:
        self.editor.start()
        self.editor.open("x is 1")
        messages: list[dict[str, Any]] = [
            {"id": each, "method": "textDocument/foldingRange",
             "params": {"textDocument": DOCUMENT}}
            for each in ("a", 7, "7")]
        messages += [{"method": "$/cancelRequest", "params": {"id": each}} for each in "a7"]
        self.editor.write(b"".join(
            frame(json.dumps({"jsonrpc": "2.0", **each}).encode()) for each in messages))
        answers = [self.editor.receive() for _ in range(3)]
        self.assertEqual([(each["id"], each.get("error", {}).get("code")) for each in answers],
                         [("a", CANCELLED), (7, None), ("7", CANCELLED)])

    def test_wrong_parameters(self) -> None:
        self.editor.start()
        hover = "textDocument/hover"
        at = {"line": 0, "character": 0}
        self.assertEqual(self.code_of(hover, {"textDocument": DOCUMENT, "position": at}),
                         INVALID_PARAMS)
        self.editor.open("Say 1")
        for position in [None, 3, {"line": 0}, {"line": -1, "character": 0}]:
            self.assertEqual(self.code_of(hover, {"textDocument": DOCUMENT, "position": position}),
                             INVALID_PARAMS)
        far = {"textDocument": DOCUMENT, "position": {"line": 2**40, "character": 2**40}}
        self.assertIsNone(self.editor.request(hover, far)["result"])

    def test_broken_change_is_logged_and_changes_nothing(self) -> None:
        self.editor.start()
        self.editor.open("Say 1")
        changes = [{"text": "Say"}, {"range": span(0, 2, 1), "text": ""}]
        self.editor.send(method="textDocument/didChange",
                         params={"textDocument": DOCUMENT, "contentChanges": changes})
        self.assertEqual(self.editor.receive()["method"], "window/logMessage")
        self.assertEqual(self.editor.change(), [])

    def test_closing_clears_the_diagnostics(self) -> None:
        self.editor.start()
        self.assertEqual(len(self.editor.open("Say")), 1)
        self.editor.send(method="textDocument/didClose", params={"textDocument": DOCUMENT})
        self.assertEqual(self.editor.receive()["params"], {"uri": URI, "diagnostics": []})

    def test_encodings(self) -> None:
        for offered, chosen, column in [
            ([], "utf-16", 15), (["utf-8", "utf-16"], "utf-8", 18),
            (["ebcdic", "utf-32"], "utf-32", 14), (["utf-16", "utf-8"], "utf-16", 15),
        ]:
            with self.subTest(chosen):
                editor = Editor("rockstarc", "--lsp", "--stdio", "--clientProcessId=1")
                self.addCleanup(editor.close)
                answer = editor.start(general={"positionEncodings": offered})
                self.assertEqual(answer["positionEncoding"], chosen)
                [warning] = editor.open('Say 1\r\nSay 2\rSay "🎸é" with nobodi\n')
                self.assertEqual(warning["range"], span(2, column, column + 6))
                mend = {"range": warning["range"], "text": '"!"'}
                self.assertEqual(editor.change(mend), [])

    def test_byte_order_mark_counts_as_a_character(self) -> None:
        self.editor.start()
        [warning] = self.editor.open("\ufeffSay nobodi")
        self.assertEqual(warning["range"], span(0, 5, 11))

    def test_binary_text(self) -> None:
        self.editor.start()
        [error] = self.editor.open("\0" * 100)
        self.assertIn("binary", error["message"])
        self.assertEqual(self.editor.change({"text": "Say 1"}), [])

    def test_changes_to_a_long_song_are_all_applied(self) -> None:
        self.editor.start()
        self.assertEqual(self.editor.open("Say 1\n" * 20_000), [])
        for version in range(1, 4):
            params = {"textDocument": {"uri": URI, "version": version},
                      "contentChanges": [{"range": span(0, 0, 0), "text": "Say\n"}]}
            self.editor.send(method="textDocument/didChange", params=params)
        while (published := self.editor.receive()["params"])["version"] != 3:
            pass
        self.assertEqual(len(published["diagnostics"]), 3)


unittest.main()
