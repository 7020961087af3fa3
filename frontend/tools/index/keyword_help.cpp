#include "frontend/tools/index/keyword_help.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::index {
namespace {

using enum parse::TokenKind;

/// Kinds that the grammar tells apart share a row if they mean the same.
struct Row {
  std::vector<parse::TokenKind> kinds;
  llvm::StringLiteral meaning;
  llvm::StringLiteral example;
  bool applies = true;
};

/// The first row that applies to a kind is its own.
std::vector<Row> rowsFor(const Edition &edition) {
  const bool hasSentences = edition.layout == Layout::Sentences;
  return {
      {{Article, His, Their}, "Makes a name with the next word", "My heart is 5"},
      {{Pronoun, Her}, "Stands for the variable that is the subject", "Shout it"},
      {{Mysterious}, "The value of whatever has none", "If the key is mysterious"},
      {{Null, Empty}, "Null, which counts as 0", "My score is nothing", edition.emptyIsNull},
      {{Null}, "Null, which counts as 0", "My score is nothing"},
      {{True}, "True", "The answer is right"},
      {{False}, "False", "The answer is wrong"},
      {{Empty, Silence}, "The empty string", "The line is silence", !edition.emptyIsNull},
      {{Silence}, "The empty string", "The line is silence"},
      {{Maybe}, "Is reserved, and has no meaning", ""},
      {{Like, So},
       "Starts a poetic number, with a digit for the length of each word",
       "Rock the list like a rolling stone"},

      {{Plus, With},
       "Adds numbers, or joins strings. 'with' also brings the values of rock, split, "
       "join, cast and call",
       "Say 1 plus 2"},
      {{Minus}, "Subtracts", "Say 3 without 1"},
      {{Of}, "Multiplies; in a 'for', chooses the keyed entries", "Say 2 of 3", hasSentences},
      {{Times, Of}, "Multiplies", "Say 2 times 3"},
      {{Over, Between}, "Divides", "Say 6 over 3"},
      {{Divided}, "Divides", "Say 6 divided by 3"},
      {{By}, "Follows 'divided'", "Say 6 divided by 3"},
      {{And}, "Holds if both sides do; also separates parameters", "If the night and the music"},
      {{Or}, "Holds if either side does", "If the night or the music"},
      {{Nor}, "Holds if neither side does", "If the night nor the music"},
      {{Not}, "Holds if what follows does not", "If not the night"},

      {{Is},
       "After the name that starts a statement, assigns a literal or a poetic number; "
       "elsewhere, compares",
       "Tommy is a lovestruck ladykiller"},
      {{Isnt}, "Holds if the two sides differ", "While my score ain't 10"},
      {{Higher}, "Is greater than", "If my score is higher than 10"},
      {{Lower}, "Is less than", "If my score is lower than 10"},
      {{High}, "Is at least", "If my score is as high as 10"},
      {{Low}, "Is at most", "If my score is as low as 10"},
      {{Above}, "Is greater than", "If my score is above 10"},
      {{Below}, "Is less than", "If my score is below 10"},
      {{Exactly}, "Compares both type and value", "If my score is exactly 10"},
      {{As}, "Is part of 'at least' and 'at most'", "If my score is as high as 10"},
      {{Than}, "Is part of 'greater than' and 'less than'", "If my score is higher than 10"},

      {{Put}, "Assigns a value to a variable", "Put 5 into my score"},
      {{Into, In},
       "Names the variable that gets the result; in a 'for', what to go through",
       "Put 5 into my score",
       hasSentences},
      {{Into, In}, "Names the variable that gets the result", "Put 5 into my score"},
      {{Let},
       "Assigns a value; in a function, makes the variable local",
       "Let my score be 5",
       edition.assignmentScope == AssignmentScope::LetLocalElseNearest},
      {{Let}, "Assigns a value to a variable", "Let my score be 5"},
      {{Be}, "Brings the value of a 'let'", "Let my score be 5"},
      {{Now}, "Makes 'is' assign an expression, and no poetic number", "My score is now the sum"},
      {{Says}, "Assigns the rest of the line as a string", "Tommy says hello, world"},
      {{Holds}, "Assigns the character whose code is a poetic number", "Tommy holds sunday night"},
      {{Build}, "Adds 1 for each 'up'", "Build my score up, up"},
      {{Knock}, "Subtracts 1 for each 'down'", "Knock my score down"},
      {{Up}, "Adds 1 after 'build'; rounds up after 'turn'", "Build my score up"},
      {{Down}, "Subtracts 1 after 'knock'; rounds down after 'turn'", "Knock my score down"},

      {{At},
       "An item of an array, or a character of a string, counting from 0",
       "Say the list at 0"},
      {{Rock}, "Makes an array, or appends to it", "Rock the list with 1, 2"},
      {{Roll, Pop},
       "Removes the first item, and gives it",
       "Roll the list into the first",
       !edition.popTakesLast},
      {{Roll}, "Removes the first item, and gives it", "Roll the list into the first"},
      {{Pop}, "Removes the last item, and gives it", "Pop the list into the last"},
      {{Split}, "Cuts a string into an array", "Split the line into the words with \" \""},
      {{Join}, "Joins an array into a string", "Join the words into the line with \" \""},
      {{Cast},
       "Reads a string as a number in a base, or makes a number a character",
       "Cast the answer with 10"},
      {{Using},
       "Brings the separator or the base of split, join or cast",
       "Cast the code using 16"},
      {{Turn}, "Rounds a number up, down or to the nearest", "Turn up my score"},
      {{Round}, "Makes 'turn' round to the nearest", "Turn my score around"},

      {{Say, Shout}, "Prints a value on a line", "Shout \"Hello\""},
      {{Write}, "Prints a value with no line end", "Write \"Name? \""},
      {{Debug}, "Prints a value with its name and type", "Debug my score"},
      {{Listen}, "Reads a line of input, as a string", "Listen to the crowd"},
      {{To}, "Names the variable of a 'listen'", "Listen to the crowd"},

      {{If}, "Runs a block if its condition holds", "If my score is 10"},
      {{Then}, "May end the condition of an 'if'", "If my score is 10 then shout it"},
      {{Else}, "Starts the block that runs if the condition of its 'if' fails", ""},
      {{While}, "Repeats a block while its condition holds", "While my score is lower than 10"},
      {{Until}, "Repeats a block until its condition holds", "Until my score is 10"},
      {{For}, "Runs a block for each item, character or number", "For the song in the list"},
      {{Every}, "In a 'for', names the variable with 'the'", "For every song in the list"},
      {{Each}, "May follow 'for'", "For each song in the list"},
      {{Break}, "Leaves the loop", "Break it down"},
      {{Continue, Take}, "Goes on with the next round of the loop", "Take it to the top"},
      {{Exit}, "Ends the song", ""},
      {{End}, "Closes a block, as a blank line does. Each 'o' of 'ooh' closes one", ""},

      {{Takes}, "Defines a function and its parameters", "Midnight takes your heart and your soul"},
      {{Taking}, "Calls a function", "Say Midnight taking 1, 2"},
      {{Call}, "Calls a function", "Call Midnight with 1, 2 into the result"},
      {{Return}, "Leaves the function with a value", "Give back your heart"},
      {{Back}, "May follow 'give', or its value", "Give your heart back"},
  };
}

} // namespace

std::optional<KeywordHelp> helpOn(parse::TokenKind kind, const Edition &edition) {
  for (const Row &row : rowsFor(edition)) {
    if (!row.applies || !llvm::is_contained(row.kinds, kind))
      continue;
    KeywordHelp help{row.meaning, row.example, {}};
    for (const parse::Keyword &keyword : parse::allKeywords())
      if (edition.knows(keyword.vocabulary) && llvm::is_contained(row.kinds, keyword.kind))
        help.spellings.push_back(keyword.spelling);
    return help;
  }
  return std::nullopt;
}

} // namespace rock::index
