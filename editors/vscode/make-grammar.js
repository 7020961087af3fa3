// Writes the TextMate grammar from the compiler's keyword table. It colours a song until the server
// has answered, and cannot know the edition, so it leaves out the later keywords that are common
// names, and poetic numbers.

const fs = require("node:fs");
const path = require("node:path");

const TABLE = path.join(__dirname, "../../frontend/syntax/parse/keywords.def");
const GRAMMAR = path.join(__dirname, "rockstar.tmLanguage.json");

/** The scope for the keywords under each heading of the table.
 * @type {Record<string, string>} */
const SCOPES = {
  Names: "variable.language",
  Constants: "constant.language",
  "Arithmetic and logic": "keyword.operator.word",
  Comparison: "keyword.operator.word",
  Assignment: "keyword.other",
  "Arrays, mutations and rounding": "keyword.other",
  "Input and output": "support.function",
  Control: "keyword.control",
  Functions: "keyword.control",
};

/** @typedef {{spelling: string, kind: string, scope: string}} Keyword */

/** @returns {Keyword[]} */
function readKeywords() {
  const keywords = [];
  let heading = "";
  for (const line of fs.readFileSync(TABLE, "utf8").split("\n")) {
    heading = line.match(/^\/\/ (.*)/)?.[1] ?? heading;
    const [, spelling, kind, vocabulary, later] =
      line.match(/^KEYWORD\("(\w+)", (\w+), (\w+), \w+, (\w+)\)/) ?? [];
    if (line.startsWith("KEYWORD") && !(spelling && SCOPES[heading]))
      throw new Error(`${TABLE}: no scope for ${line} under '${heading}'`);
    if (spelling && !(vocabulary === "Released" && later === "Free"))
      keywords.push({ spelling, kind, scope: SCOPES[heading] });
  }
  return keywords;
}

const START = "(?<![\\p{L}\\p{N}_])";
const END = "(?![\\p{L}\\p{N}_])";
const WORD = "\\p{L}[\\p{L}\\p{M}\\p{N}_]*";

/** Apostrophes count for nothing, and `ooh` may be drawn out.
 * @param {Keyword[]} keywords
 * @returns {string} */
function anyOf(keywords) {
  const forms = keywords.map(({ spelling }) => spelling.replace(/nt$/, "n['’]?t").replace(/^ooh$/, "oo+h"));
  return `${START}(?i:${forms.join("|")})${END}`;
}

/** @param {Keyword[]} keywords
 * @returns {object} */
function makeGrammar(keywords) {
  const ofKind = (/** @type {string} */ kind) => anyOf(keywords.filter((each) => each.kind === kind));
  const named = (/** @type {string} */ scope) => ({ name: `${scope}.rockstar` });
  const scopes = [...new Set(keywords.map((each) => each.scope))];
  return {
    scopeName: "source.rockstar",
    patterns: [
      { include: "#comment" },
      { ...named("comment.block"), begin: "\\[", end: "\\]" },
      { ...named("comment.block"), begin: "\\{", end: "\\}" },
      { ...named("comment.line"), match: "#.*" },
      { ...named("string.quoted.double"), begin: '"', end: '"' },
      { ...named("string.quoted.double"), begin: "[“„]", end: "[“”]" },
      { ...named("variable.other"), match: `${ofKind("Article")}[ \\t]+${WORD}` },
      { match: `(${ofKind("Says")})(.*)`, captures: { 1: named("keyword.other"), 2: named("string.unquoted") } },
      { ...named("keyword.operator.word"), match: `['’](?i:s|re|n['’])${END}` },
      ...scopes.map((scope) => ({
        ...named(scope),
        match: anyOf(keywords.filter((each) => each.scope === scope)),
      })),
      { ...named("constant.numeric"), match: `${START}(\\d+(\\.\\d+)?|\\.\\d+)` },
      { ...named("keyword.operator"), match: "[-+*/&=<>]|!=" },
    ],
    repository: {
      comment: { ...named("comment.block"), begin: "\\(", end: "\\)", patterns: [{ include: "#comment" }] },
    },
  };
}

if (require.main === module) fs.writeFileSync(GRAMMAR, JSON.stringify(makeGrammar(readKeywords()), null, 2));

module.exports = { GRAMMAR, readKeywords };
