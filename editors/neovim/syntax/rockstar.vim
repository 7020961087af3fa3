" Written by editors/make-syntax.js from the compiler's keyword table.

if exists("b:current_syntax")
  finish
endif
syntax case ignore
syntax sync minlines=200

syntax match rockstarIdentifier "\<\%(a\|an\|the\|my\|your\|our\|his\|her\|it\|he\|she\|him\|they\|them\|ze\|hir\|zie\|zir\|xe\)\>"
syntax match rockstarIdentifier "\<\%(xem\|ve\|ver\|you\|i\|me\)\>"
highlight default link rockstarIdentifier Identifier
syntax match rockstarConstant "\<\%(mysterious\|null\|nothing\|nowhere\|nobody\|gone\|true\|right\|yes\|ok\|false\)\>"
syntax match rockstarConstant "\<\%(wrong\|no\|lies\|empty\|silence\|silent\|maybe\|like\|so\)\>"
highlight default link rockstarConstant Constant
syntax match rockstarOperator "\<\%(plus\|with\|minus\|without\|times\|of\|over\|between\|divided\|and\|or\|nor\|not\)\>"
syntax match rockstarOperator "\<\%(non\|is\|are\|was\|were\|am\|isnt\|isn't\|isn’t\|aint\|ain't\|ain’t\|arent\|aren't\)\>"
syntax match rockstarOperator "\<\%(aren’t\|wasnt\|wasn't\|wasn’t\|werent\|weren't\|weren’t\|higher\|greater\)\>"
syntax match rockstarOperator "\<\%(bigger\|stronger\|lower\|less\|smaller\|weaker\|high\|great\|big\|strong\|low\)\>"
syntax match rockstarOperator "\<\%(little\|small\|weak\|as\|than\)\>"
highlight default link rockstarOperator Operator
syntax match rockstarKeyword "\<\%(put\|into\|in\|let\|be\|says\|said\|holds\|hold\|build\|knock\|up\|down\|at\|rock\)\>"
syntax match rockstarKeyword "\<\%(push\|roll\|pop\|split\|cut\|shatter\|join\|unite\|gather\|cast\|burn\|using\|turn\)\>"
syntax match rockstarKeyword "\<\%(round\|around\)\>"
highlight default link rockstarKeyword Keyword
syntax match rockstarFunction "\<\%(say\|shout\|whisper\|scream\|print\|write\|debug\|listen\|to\)\>"
highlight default link rockstarFunction Function
syntax match rockstarConditional "\<\%(if\|when\|then\|else\|otherwise\|while\|until\|for\|break\|continue\|take\|exit\)\>"
syntax match rockstarConditional "\<\%(end\|yeah\|oh\|ooh\|oooh\|ooooh\|baby\|takes\|wants\|taking\|call\|give\|return\)\>"
syntax match rockstarConditional "\<\%(send\|giving\|back\)\>"
highlight default link rockstarConditional Conditional

syntax match rockstarName "\<\%(a\|an\|the\|my\|your\|our\)\>\s\+\k\+"
syntax match rockstarNumber "\<\d\+\%(\.\d\+\)\="
syntax region rockstarString start=+"+ end=+"+
syntax region rockstarString start="[“„]" end="[“”]"
syntax region rockstarString matchgroup=rockstarKeyword start="\<\%(says\|said\)\>" end="$"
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
