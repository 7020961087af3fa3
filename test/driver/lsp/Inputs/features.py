"""Each request, on songs in which `|` is the cursor."""

import re
import unittest
from pathlib import Path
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
        self.assertIsNone(self.ask("hover", "Say 1|"))

    def test_hover_on_keywords(self) -> None:
        self.assertEqual(self.hover("S|ay 1"), "`Say`: Prints a value on a line.\n\n"
                         'As in `Shout "Hello"`\n\nAlso `shout`, `whisper`, `scream`')
        self.assertIn("`print`", self.hover("(rockstar 2)\nS|ay 1"))
        self.assertRegex(self.hover("(rockstar 1)\nP|op x"), r"(?s)the first item.*`roll`")
        self.assertIn("the last item", self.hover("(rockstar 2)\nP|op x"))
        self.assertIn("`isn't`", self.hover("Say 1 ai|n't 2"))
        self.assertIn("next round", self.hover("While x\nT|ake it to the top"))
        self.assertIn("empty string", self.hover("Say sil|ence"))
        self.assertIsNone(self.ask("hover", "x says sh|out"))

    def test_every_keyword_has_a_hover(self) -> None:
        table = Path(__file__).parents[4] / "frontend/syntax/parse/keywords.def"
        words = re.findall(r'^KEYWORD\("(\w+)"', table.read_text(), re.MULTILINE)
        self.assertGreater(len(words), 100)
        for word in words:
            # After an error, the rest of a line is read word by word.
            edition = 1 if word == "maybe" else 2
            text = f"(rockstar {edition})\nPut 1 2 2 |{word}"
            self.assertRegex(hover := self.hover(text), f"^`{word}`: .")
            for example in re.findall("As in `(.*)`", hover):
                found = self.editor.open(f"(rockstar 2)\n{example}")
                self.assertEqual([each for each in found if each["severity"] == 1], [], example)

    def test_signature_help(self) -> None:
        def active(line: str) -> Any:
            song = "Sum takes x and the rest\nGive back x\n\nHalf takes y\nGive back y\n\n" + line
            answer = self.ask("signatureHelp", song)
            if answer:
                [signature] = answer["signatures"]
                parameter = signature["parameters"][answer["activeParameter"]]["label"]
                return f"{signature['label']}: {parameter}"

        self.assertEqual(active("Say Sum taking |"), "Sum takes x and the rest: x")
        self.assertEqual(active("Say Sum taking 1|, 2"), "Sum takes x and the rest: x")
        self.assertEqual(active("Say Sum taking 1,|"), "Sum takes x and the rest: the rest")
        self.assertEqual(active("Call Sum with 1, |\nSay 2"), "Sum takes x and the rest: the rest")
        self.assertEqual(active("Say Sum taking 1, Half taking |"), "Half takes y: y")
        for line in "Say |", "Say Su|m taking 1, 2", "Say Sum taking 1, 2\n|", "Say F taking |":
            self.assertIsNone(active(line), line)

    def test_formatting(self) -> None:
        def formatted(text: str, **options: Any) -> str:
            return edited(text, {"changes": {URI: self.ask("formatting", text, options=options)}})

        text = "While x\nSay 1\n\n  Say 2"
        self.assertEqual(formatted(text, tabSize=4, insertSpaces=True),
                         "While x\n    Say 1\n\nSay 2")
        self.assertEqual(formatted(text, tabSize=8, insertSpaces=False),
                         "While x\n\tSay 1\n\nSay 2")
        self.assertIn("mend line 2", self.respond("formatting", "If x\nPut")["error"]["message"])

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

    def completed(self, text: str) -> Any:
        """The last line with each item taken, by its label."""
        items = self.ask("completion", text)
        self.assertLessEqual(len({str(item["textEdit"]["range"]) for item in items}), 1)
        return {item["label"]: edited(text.replace("|", ""), {"changes": {URI: [item["textEdit"]]}})
                .split("\n")[-1] for item in items}

    def test_completion_has_the_names_in_scope(self) -> None:
        self.assertFalse({"the count", "my he"} & self.completed(SCOPES + "Say my he|").keys())
        self.assertIn("the count", self.completed(SCOPES.replace("back it", "back |")))

    def test_completion_replaces_the_whole_name(self) -> None:
        names = "My heart is 1\nLong Tall Sally is 2\nLong is 3\n"
        self.assertEqual(self.completed(names + "Say my hea|")["My heart"], "Say my heart")
        self.assertEqual(self.completed(names + "Say my h|ear + 1")["My heart"], "Say my heart + 1")
        self.assertEqual(self.completed(names + "Sh|")["shout"], "Shout")
        after_a_word = self.completed(names + "Say long t|")
        self.assertEqual(after_a_word["Long Tall Sally"], "Say Long Tall Sally")
        self.assertEqual(after_a_word["times"], "Say long times")

    def test_completion_has_the_keywords_of_the_edition(self) -> None:
        self.assertIn("print", self.completed("x is 1\npr|"))
        self.assertNotIn("print", self.completed("(rockstar 1)\npr|"))
        self.assertNotIn("rock", self.completed("(rockstar 2018)\nro|"))

    def test_completion_stays_out_of_free_text(self) -> None:
        for text in ['Say "he|llo"', 'Say "he|', "x says he|", "(he|llo)", "(he|", "x is a lie|",
                     "x is a bur|ning lie", "x is a burning |", "(rockstar 2)\nSay like |",
                     "(rockstar 2)\nRock x like a ro|", "x holds a ro|"]:
            self.assertEqual(self.completed(text), {}, text)
        for text in ["If x is no|", "x is 5 pl|", "x is a lie\nsa|", 'Say "hello" pl|',
                     "(rockstar 2)\nSay so hot! Sa|"]:
            self.assertIn("plus", self.completed(text), text)

    def test_half_typed_song(self) -> None:
        broken = "Split 5\nWhile\n" + "Put into\n" * 30 + "\nTommy is a rebel\nSay Tom|my plus"
        self.assertEqual(self.hover(broken), "`Tommy`: number")
        self.assertEqual(self.hints(broken), [(32, "closes While"), (33, "= 15")])
        self.assertIn("Gina is a rebel\nSay Gina plus", self.renamed(broken, "Gina"))

    def test_every_start_of_a_song(self) -> None:
        methods = ["hover", "completion", "inlayHint", "semanticTokens/full", "documentSymbol",
                   "signatureHelp"]
        for size in range(len(SCOPES)):
            for method in methods:
                self.assertIn("result", self.respond(method, SCOPES[:size]))


unittest.main()
