// Runs the grammar on the engine that VS Code uses.

const assert = require("node:assert");
const fs = require("node:fs");
const test = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");
const { GRAMMAR, readKeywords } = require("./make-grammar");

const grammar = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
    .then(() => oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(fs.readFileSync(GRAMMAR, "utf8"), GRAMMAR),
}).loadGrammar("source.rockstar");

/** Each stretch of a song that has a scope, as "scope:text". */
async function scopesOf(song) {
  const stretches = [];
  let state = textmate.INITIAL;
  for (const line of song.split("\n")) {
    const { tokens, ruleStack } = (await grammar).tokenizeLine(line, state);
    state = ruleStack;
    let last;
    for (const { startIndex, endIndex, scopes } of tokens) {
      const scope = scopes[1]?.replace(".rockstar", "");
      if (scope && scope !== last) stretches.push(`${scope}:`);
      if (scope) stretches[stretches.length - 1] += line.slice(startIndex, endIndex);
      last = scope;
    }
  }
  return stretches;
}

test("every keyword has its scope, in any case", async () => {
  const keywords = readKeywords();
  assert.ok(keywords.length > 100);
  for (const { spelling, scope } of keywords)
    for (const word of [spelling, spelling.toUpperCase()])
      assert.deepStrictEqual(await scopesOf(word), [`${scope}:${word}`]);
});

test("a keyword is a whole word, and no part of a name", async () => {
  assert.deepStrictEqual(await scopesOf("Sayer žis is2 island"), []);
  assert.deepStrictEqual(await scopesOf("Put 1.5 into my rock"), [
    "keyword.other:Put", "constant.numeric:1.5", "keyword.other:into", "variable.other:my rock",
  ]);
  assert.deepStrictEqual(await scopesOf("Janie's gone, ain't oooh"), [
    "keyword.operator.word:'s", "constant.language:gone", "keyword.operator.word:ain't", "keyword.control:oooh",
  ]);
});

test("strings and comments hide keywords", async () => {
  assert.deepStrictEqual(await scopesOf('Tommy says (shout) "it\nSay "(if" (a (b) if\nif) # if'), [
    "keyword.other:says", 'string.unquoted: (shout) "it', "support.function:Say",
    'string.quoted.double:"(if"', "comment.block:(a (b) if", "comment.block:if)", "comment.line:# if",
  ]);
});
