;;; rockstar-keywords.el --- The words of Rockstar  -*- lexical-binding: t -*-

;; Written by editors/make-syntax.js from the compiler's keyword table.

(defconst rockstar-keywords
  '((font-lock-variable-name-face
     "a" "an" "the" "my" "your" "our" "his" "her" "it" "he" "she" "him"
     "they" "them" "ze" "hir" "zie" "zir" "xe" "xem" "ve" "ver" "you" "i"
     "me")
    (font-lock-constant-face
     "mysterious" "null" "nothing" "nowhere" "nobody" "gone" "true" "right"
     "yes" "ok" "false" "wrong" "no" "lies" "empty" "silence" "silent"
     "maybe" "like" "so")
    (font-lock-builtin-face
     "plus" "with" "minus" "without" "times" "of" "over" "between"
     "divided" "and" "or" "nor" "not" "non" "is" "are" "was" "were" "am"
     "isnt" "isn't" "isn’t" "aint" "ain't" "ain’t" "arent" "aren't"
     "aren’t" "wasnt" "wasn't" "wasn’t" "werent" "weren't" "weren’t"
     "higher" "greater" "bigger" "stronger" "lower" "less" "smaller"
     "weaker" "high" "great" "big" "strong" "low" "little" "small" "weak"
     "as" "than")
    (font-lock-keyword-face
     "put" "into" "in" "let" "be" "says" "said" "holds" "hold" "build"
     "knock" "up" "down" "at" "rock" "push" "roll" "pop" "split" "cut"
     "shatter" "join" "unite" "gather" "cast" "burn" "using" "turn" "round"
     "around")
    (font-lock-function-name-face
     "say" "shout" "whisper" "scream" "print" "write" "debug" "listen" "to")
    (font-lock-keyword-face
     "if" "when" "then" "else" "otherwise" "while" "until" "for" "break"
     "continue" "take" "exit" "end" "yeah" "oh" "ooh" "oooh" "ooooh" "baby"
     "takes" "wants" "taking" "call" "give" "return" "send" "giving" "back"))
  "Each face, with the words that have it.")

(defconst rockstar-articles '("a" "an" "the" "my" "your" "our")
  "The words that make a name of the next.")

(defconst rockstar-says '("says" "said")
  "The words after which the rest of a line is a string.")

(provide 'rockstar-keywords)
;;; rockstar-keywords.el ends here
