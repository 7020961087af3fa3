"""Each request, on songs in which `|` is the cursor."""

import unittest
from typing import Any

from editor import URI, Editor, span

EVERYTHING = span(0, 0, 0, last_line=10_000)
CAPABLE = {
    "hover": {"contentFormat": ["markdown"]},
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    "publishDiagnostics": {"relatedInformation": True},
    "rename": {"prepareSupport": True},
}
SCOPES = """(rockstar 2)
My heart is a lovestruck ladykiller
Beat takes the count
  Let the sum be the count with my heart
  Give back it

The sum is 1
Say Beat taking the sum
"""


def edited(text: str, edit: Any) -> str:
    lines = text.split("\n")
    for change in reversed(edit["changes"][URI]):
        start, end = change["range"]["start"], change["range"]["end"]
        line = lines[start["line"]]
        lines[start["line"]] = (
            line[:start["character"]] + change["newText"] + line[end["character"]:])
    return "\n".join(lines)


class Features(unittest.TestCase):
    def setUp(self) -> None:
        self.editor = Editor("rockstarc", "--lsp")
        self.addCleanup(self.editor.close)
        self.capabilities = self.editor.start(textDocument=CAPABLE)

    def respond(self, method: str, text: str, **more: Any) -> Any:
        before = text.partition("|")[0].split("\n")
        position = {"line": len(before) - 1, "character": len(before[-1])}
        self.editor.open(text.replace("|", ""))
        params = {"textDocument": {"uri": URI}, "position": position, "range": EVERYTHING, **more}
        return self.editor.request(f"textDocument/{method}", params)

    def ask(self, method: str, text: str, **more: Any) -> Any:
        return self.respond(method, text, **more)["result"]

    def hover(self, text: str) -> Any:
        return self.ask("hover", text)["contents"]["value"]

    def hints(self, text: str) -> Any:
        return [(each["position"]["line"], each["label"]) for each in self.ask("inlayHint", text)]

    def renamed(self, text: str, name: str) -> Any:
        response = self.respond("rename", text, newName=name)
        if "error" in response:
            return response["error"]["message"]
        return edited(text.replace("|", ""), response["result"])

    def tokens(self, text: str) -> Any:
        types = self.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
        data, lines = self.ask("semanticTokens/full", text)["data"], text.split("\n")
        line, column, tokens = 0, 0, []
        for down, right, length, kind, _ in zip(*[iter(data)] * 5):
            line, column = line + down, right + (0 if down else column)
            tokens.append(f"{types[kind]}:{lines[line][column:column + length]}")
        return tokens

    def test_diagnostics_follow_the_typing(self) -> None:
        [error] = self.editor.open("Put 1 into")
        self.assertEqual((error["severity"], error["range"]), (1, span(0, 10, 10)))
        self.assertEqual(self.editor.change({"range": span(0, 10, 10), "text": " x"}), [])
        [warning] = self.editor.change({"text": "F takes x\nSay x\n\nF taking 1, 2"})
        self.assertEqual((warning["severity"], warning["code"]), (2, "argument-count"))
        self.assertEqual(warning["relatedInformation"][0]["location"]["range"], span(0, 0, 9))

    def test_quick_fix(self) -> None:
        text = "Tommy is 1\nSay Tomy"
        [action] = self.ask("codeAction", text, context={"diagnostics": [], "only": ["quickfix"]})
        self.assertEqual(edited(text, action["edit"]), "Tommy is 1\nSay Tommy")
        self.assertEqual(action["diagnostics"][0]["code"], "never-assigned")

    def test_pinning_the_edition(self) -> None:
        text = "#!/bin/rockstarc --run\nRock list with 1, 2\nSay list"
        self.assertEqual(self.editor.open(text)[0]["code"], "ambiguous-edition")
        first, second = self.ask("codeAction", text)
        self.assertEqual(first["title"], "Pin the edition to Rockstar 1")
        pinned = edited(text, second["edit"])
        self.assertEqual(pinned.split("\n")[1], "(rockstar 2)")
        self.assertEqual(self.editor.open(pinned), [])
        self.assertEqual(self.ask("codeAction", pinned), [])

    def test_hover(self) -> None:
        self.assertEqual(self.hover("Tommy is a love|struck ladykiller"), "The poetic number `100`")
        self.assertEqual(self.hover("Tommy says hi\nSay h|im"), "`him` means `Tommy`: string")
        self.assertEqual(self.hover("Rock li|st\nSay list"), "`list`: array")
        self.assertEqual(self.hover(SCOPES.replace("be the", "be t|he")),
                         "`the count`: number, local to `Beat`")
        self.assertEqual(self.hover(SCOPES.replace("Say Beat", "Say B|eat")),
                         "`Beat`: function of `the count`")
        self.assertEqual(self.hover("Say i|t"), "`it` has nothing to refer to")
        self.assertIsNone(self.ask("hover", "S|ay 1"))

    def test_hover_gives_the_type_at_that_place(self) -> None:
        text = "x is 1\nSay x\nListen to y\nIf y\nx is true\n\nSay x"
        self.assertEqual(self.hover(text.replace("Say x\n", "Say |x\n")), "`x`: number")
        self.assertEqual(self.hover(text + "|"), "`x`: number or boolean")
        self.assertRegex(self.hover(text[:-1] + "it|"), r"(?s)whichever.*`x`")

    def test_inlay_hints(self) -> None:
        self.assertEqual(self.hints(SCOPES), [(1, "= 100"), (5, "closes Beat takes the count")])
        self.assertEqual(self.hints("(rockstar 1)\nWhile x\nIf y\nSay 1\nElse\nSay 2\n\nSay 3"),
                         [(6, "closes If y"), (6, "closes While x")])
        self.assertEqual(self.hints("While x\nSay 1\n\nEnd\nx holds sunday night"), [(4, '= "A"')])

    def test_semantic_tokens(self) -> None:
        self.assertEqual(
            self.tokens('F takes x (one\ntwo)\nSay it, "a"\n\ny is hot stuff (3)\nz says (loud)'),
            ["function:F", "keyword:takes", "variable:x", "comment:(one", "comment:two)",
             "keyword:Say", "variable:it", 'string:"a"', "variable:y", "keyword:is",
             "number:hot stuff", "comment:(3)", "variable:z", "keyword:says", "string:(loud)"])

    def test_definition_and_references(self) -> None:
        def lines(method: str, text: str, **more: Any) -> Any:
            return [each["range"]["start"]["line"] for each in self.ask(method, text, **more)]

        self.assertEqual(lines("definition", SCOPES.replace("with my", "with m|y")), [1])
        self.assertEqual(lines("definition", SCOPES.replace("back it", "back i|t")), [3])
        local = SCOPES.replace("Let the", "Let t|he")
        self.assertEqual(lines("references", local, context={"includeDeclaration": True}), [3, 4])
        self.assertEqual(lines("references", local, context={"includeDeclaration": False}), [4])
        self.assertEqual(lines("documentHighlight", SCOPES.replace("The sum", "T|he sum")), [6, 7])

    def test_rename_leaves_poetry_and_other_scopes_alone(self) -> None:
        self.assertEqual(
            self.renamed("lo|ve is love\nx says love\nLet love be with 1\nSay it (love)", "my war"),
            "my war is love\nx says love\nLet my war be with 1\nSay it (love)")
        self.assertEqual(self.renamed(SCOPES.replace("Let the", "Let t|he"), "total"),
                         SCOPES.replace("Let the sum", "Let total"))
        self.assertEqual(self.renamed("For every b|eat in 3\nSay the beat", "the bar"),
                         "For every bar in 3\nSay the bar")
        self.assertEqual(self.ask("prepareRename", "My hea|rt is 1")["range"], span(0, 0, 8))

    def test_rename_refuses(self) -> None:
        text = "Tom|my is 1\nGina is 2\nSay Tommy"
        self.assertIn("is a keyword", self.renamed(text, "Shout"))
        self.assertIn("clash", self.renamed(text, "gina"))
        self.assertIn("clash", self.renamed(SCOPES.replace("My heart", "M|y heart"), "the count"))
        for name in ["", "two words", "x at 1", "x\nSay 1", "Take Me Home", '"x"', "x (y)"]:
            self.assertIn("is not a name", self.renamed(text, name))
        self.assertIn("can be renamed", self.renamed("x is 1\nSay i|t", "y"))
        self.assertIn("mend line 2", self.renamed("x| is 1\nPut into y x", "z"))
        broken = "x| is 1\n" + "Put into y\n" * 30
        self.assertIn("mend line 32", self.renamed(broken + "Put into y x", "z"))
        self.assertIn("mend line 201", self.renamed(broken + "Put into y\n" * 200 + "Say x", "z"))
        self.assertIn("read differently", self.renamed("x| is 1\nIf Gina x is 2", "Tommy"))

    def test_symbols(self) -> None:
        heart, beat, total = self.ask("documentSymbol", SCOPES)
        self.assertEqual([heart["name"], total["name"]], ["My heart", "the sum"])
        self.assertEqual((beat["kind"], beat["range"]), (12, span(2, 0, 14, last_line=4)))
        self.assertEqual([each["name"] for each in beat["children"]], ["the count", "the sum"])

    def test_a_broken_name_is_no_symbol(self) -> None:
        text = "y is 1\nx at 1 takes z\nSay z\n\nPut 1 into the"
        self.assertEqual([each["name"] for each in self.ask("documentSymbol", text)], ["y"])

    def test_plain_editor(self) -> None:
        self.editor = Editor("rockstarc", "--lsp", "--std=2", "-Wno-never-assigned")
        self.addCleanup(self.editor.close)
        self.assertIs(self.editor.start()["renameProvider"], True)
        self.assertEqual(self.editor.open("Write x"), [])
        self.assertEqual(self.hover("x| is 1"), "x: number")
        self.assertEqual([each.get("containerName") for each in self.ask("documentSymbol", SCOPES)],
                         [None, None, "Beat", "Beat", None])

    def test_folding(self) -> None:
        text = "(a\nb)\nWhile x\n  If y\n    Say 1\n  Else\n    Say 2\n  End\nEnd\nIf x say 3\n"
        folds = {(each["startLine"], each["endLine"]) for each in self.ask("foldingRange", text)}
        self.assertEqual(folds, {(0, 1), (2, 8), (3, 7)})

    def test_completion(self) -> None:
        items = {item["label"]: item for item in self.ask("completion", SCOPES + "Say my he|")}
        self.assertEqual(items["My heart"]["textEdit"]["range"], span(8, 4, 9))
        self.assertEqual(items["shout"]["textEdit"]["range"], span(8, 7, 9))
        self.assertFalse({"the count", "my he"} & items.keys())
        inside = self.ask("completion", SCOPES.replace("back it", "back |"))
        self.assertIn("the count", [item["label"] for item in inside])
        for text in ['Say "he|llo"', "x says he|", "(he|llo)"]:
            self.assertEqual(self.ask("completion", text), [])

    def test_half_typed_song(self) -> None:
        broken = "Split 5\nWhile\n" + "Put into\n" * 30 + "\nTommy is a rebel\nSay Tom|my plus"
        self.assertEqual(self.hover(broken), "`Tommy`: number")
        self.assertEqual(self.hints(broken), [(32, "closes While"), (33, "= 15")])
        self.assertIn("Gina is a rebel\nSay Gina plus", self.renamed(broken, "Gina"))

    def test_every_start_of_a_song(self) -> None:
        methods = ["hover", "completion", "inlayHint", "semanticTokens/full", "documentSymbol"]
        for size in range(len(SCOPES)):
            for method in methods:
                self.assertIn("result", self.respond(method, SCOPES[:size]))


unittest.main()
