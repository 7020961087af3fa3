// Writes the files with which Neovim and Emacs colour a song, from the compiler's keyword table.
// With --check it only fails if they are out of date. Like the grammar for VS Code, they cannot
// know the edition.

const fs = require("node:fs");
const path = require("node:path");
const { readKeywords } = require("./vscode/make-grammar");

const NOTICE = "Written by editors/make-syntax.js from the compiler's keyword table.";

/** For each scope of the grammar, Vim's group and Emacs's face. */
const STYLES = {
  "variable.language": ["Identifier", "font-lock-variable-name-face"],
  "constant.language": ["Constant", "font-lock-constant-face"],
  "keyword.operator.word": ["Operator", "font-lock-builtin-face"],
  "keyword.other": ["Keyword", "font-lock-keyword-face"],
  "support.function": ["Function", "font-lock-function-name-face"],
  "keyword.control": ["Conditional", "font-lock-keyword-face"],
};

const keywords = readKeywords();

/** The words that pass `test`, with the apostrophes and drawn-out forms that people write. */
function wordsWhere(test) {
  return keywords.filter(test).flatMap(({ spelling, kind }) => {
    if (kind === "Isnt") return ["", "'", "’"].map((mark) => spelling.replace(/t$/, `${mark}t`));
    return spelling === "ooh" ? ["ooh", "oooh", "ooooh"] : [spelling];
  });
}

const ofKind = (kind) => wordsWhere((each) => each.kind === kind);
const inScope = (scope) => wordsWhere((each) => each.scope === scope);

function wrap(words) {
  return words.join(" ").match(/\S.{0,69}(?= |$)/g);
}

function vimSyntax() {
  // Matches and not keywords, which would win over the names and strings that start with them.
  const anyOf = (words) => String.raw`\<\%(${words.join("\\|")}\)\>`;
  const groups = Object.entries(STYLES).flatMap(([scope, [group]]) => [
    ...wrap(inScope(scope)).map((row) => `syntax match rockstar${group} "${anyOf(row.split(" "))}"`),
    `highlight default link rockstar${group} ${group}`,
  ]);
  return String.raw`" ${NOTICE}

if exists("b:current_syntax")
  finish
endif
syntax case ignore
syntax sync minlines=200

${groups.join("\n")}

syntax match rockstarName "${anyOf(ofKind("Article"))}\s\+\k\+"
syntax match rockstarNumber "\<\d\+\%(\.\d\+\)\="
syntax region rockstarString start=+"+ end=+"+
syntax region rockstarString start="[“„]" end="[“”]"
syntax region rockstarString matchgroup=rockstarKeyword start="${anyOf(ofKind("Says"))}" end="$"
syntax region rockstarRound start="(" end=")" contains=rockstarRound
syntax region rockstarComment start="\[" end="\]"
syntax region rockstarComment start="{" end="}"
syntax match rockstarComment "#.*"
highlight default link rockstarName Identifier
highlight default link rockstarNumber Number
highlight default link rockstarString String
highlight default link rockstarRound Comment
highlight default link rockstarComment Comment

let b:current_syntax = "rockstar"
`;
}

function emacsKeywords() {
  const list = (words) => wrap(words.map((word) => `"${word}"`)).join("\n     ");
  const faces = Object.entries(STYLES).map(([scope, [, face]]) => `(${face}\n     ${list(inScope(scope))})`);
  return `;;; rockstar-keywords.el --- The words of Rockstar  -*- lexical-binding: t -*-

;; ${NOTICE}

(defconst rockstar-keywords
  '(${faces.join("\n    ")})
  "Each face, with the words that have it.")

(defconst rockstar-articles '(${list(ofKind("Article"))})
  "The words that make a name of the next.")

(defconst rockstar-says '(${list(ofKind("Says"))})
  "The words after which the rest of a line is a string.")

(provide 'rockstar-keywords)
;;; rockstar-keywords.el ends here
`;
}

const FILES = { "neovim/syntax/rockstar.vim": vimSyntax(), "emacs/rockstar-keywords.el": emacsKeywords() };

for (const [name, text] of Object.entries(FILES)) {
  const file = path.join(__dirname, name);
  if (!process.argv.includes("--check")) {
    fs.writeFileSync(file, text);
  } else if (fs.readFileSync(file, "utf8") !== text) {
    console.error(`${file} is out of date: run node editors/make-syntax.js`);
    process.exitCode = 1;
  }
}
