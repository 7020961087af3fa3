#include "frontend/rir/printer.h"

#include "frontend/rir/control_flow.h"
#include "frontend/rir/text_form.h"
#include "frontend/syntax/source/quotes.h"

#include "llvm/ADT/APInt.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Format.h"

namespace rock::rir {
namespace {

void printTags(Tags tags, llvm::raw_ostream &out) {
  for (const NamedTags &named : kNamedTags)
    if (tags == named.tags) {
      out << named.word;
      return;
    }
  llvm::ListSeparator bar("|");
  for (const Tag tag : tags)
    out << bar << kTagNames[static_cast<unsigned>(tag)];
}

void printLayouts(Tags layouts, llvm::raw_ostream &out) {
  llvm::ListSeparator bar("|");
  for (const Tag tag : layouts)
    out << bar << (tag == kMixed ? kMixedName.data() : kTagNames[static_cast<unsigned>(tag)]);
}

void printText(const std::u16string &text, llvm::raw_ostream &out) {
  out << '"';
  for (const char16_t unit : text) {
    if (unit >= ' ' && unit <= '~' && unit != '"' && unit != '\\')
      out << static_cast<char>(unit);
    else
      out << "\\u" << llvm::format_hex_no_prefix(unit, 4);
  }
  out << '"';
}

/// It never looks like an Int.
void printDouble(double number, llvm::raw_ostream &out) {
  llvm::SmallString<32> digits;
  llvm::raw_svector_ostream(digits) << llvm::format("%.17g", number);
  out << digits << (digits.find_first_not_of("-0123456789") == llvm::StringRef::npos ? ".0" : "");
}

void printConstant(const Constant &constant, llvm::raw_ostream &out) {
  switch (constant.tag) {
  case Tag::Int:
    out << static_cast<int64_t>(constant.bits);
    break;
  case Tag::Bool:
    out << (constant.bits != 0 ? "true" : "false");
    break;
  case Tag::Char:
  case Tag::Word:
  case Tag::String:
    printText(constant.units(), out);
    break;
  case Tag::Double:
    printDouble(std::bit_cast<double>(constant.bits), out);
    break;
  case Tag::Decimal:
    out << (constant.negative ? "-" : "") << llvm::APInt(128, {constant.bits, constant.high})
        << "e-" << unsigned{constant.scale} << (constant.poetic ? "p" : "");
    break;
  default:
    printTags(constant.tag, out);
  }
}

/// A name of the song as one word.
std::string oneWord(llvm::StringRef name) {
  std::string word = name.str();
  std::replace(word.begin(), word.end(), ' ', '_');
  return word;
}

/// Gives each entity a name of its own, which starts with a sigil.
class Namer {
public:
  const std::string &nameOf(const void *entity, char sigil, llvm::StringRef wish) {
    auto [entry, isNew] = names_.try_emplace(entity);
    if (!isNew)
      return entry->second;
    const std::string base = sigil + oneWord(wish);
    do {
      const unsigned earlier = timesWished_[base]++;
      entry->second = base;
      if (wish.empty() || earlier != 0)
        entry->second += (wish.empty() ? "" : ".") + std::to_string(earlier);
    } while (!taken_.insert(entry->second).second);
    return entry->second;
  }

private:
  llvm::DenseMap<const void *, std::string> names_;
  llvm::StringMap<unsigned> timesWished_;
  llvm::StringSet<> taken_;
};

class ModulePrinter {
public:
  ModulePrinter(const Module &module, llvm::raw_ostream &out, const SourceFile *source)
      : module_(module), out_(out), source_(source) {
    if (source)
      quoter_.emplace(*source, ";");
  }

  void print() {
    out_ << "edition " << module_.edition.name;
    if (module_.stage != Stage::Generic)
      out_ << ' ' << kStageNames[static_cast<size_t>(module_.stage)];
    out_ << '\n';
    for (const Variable *variable : module_.usedVariables())
      printVariable(*variable);
    const std::vector<const Function *> functions = mentionedFunctions();
    for (const Function *function : functions)
      symbolOf(*function);
    for (const Function *function : functions)
      printFunction(*function);
  }

private:
  /// Those that are called, or of which a value is made.
  std::vector<const Function *> mentionedFunctions() const {
    std::vector<const Function *> functions(module_.functions.size());
    for (const auto &function : module_.functions) {
      if (function->isCalled)
        functions[function->index] = function.get();
      function->forEachInstruction([&](const Value &instruction) {
        if (instruction.function)
          functions[instruction.function->index] = instruction.function;
      });
    }
    llvm::erase(functions, nullptr);
    return functions;
  }

  const std::string &symbolOf(const Function &function) {
    return globals_.nameOf(&function, '@', function.name);
  }

  void printVariable(const Variable &variable) {
    out_ << kStorageNames[static_cast<size_t>(variable.storage)] << ' '
         << globals_.nameOf(&variable, '$', variable.name) << ": ";
    printTags(variable.type.tags, out_);
    if (variable.storage == Storage::Captured)
      out_ << " slot " << variable.slot;
    out_ << '\n';
  }

  void printFunction(const Function &function) {
    locals_ = {};
    blocks_ = {function.blocks.begin(), function.blocks.end()};
    used_.clear();
    function.forEachInstruction(
        [&](Value &user) { user.forEachUse([&](const Value *use) { used_.insert(use); }); });
    showsGuesses_ =
        llvm::any_of(function.blocks, [](const Block *block) { return block->heat == Heat::Hot; });
    out_ << "\nfunction " << symbolOf(function) << " -> ";
    printTags(function.resultType.tags, out_);
    for (const FunctionFlag &flag : kFunctionFlags)
      if (function.*flag.member == flag.value)
        out_ << ' ' << flag.word;
    if (nameFromSymbol(llvm::StringRef(symbolOf(function)).drop_front()) != function.name)
      printConstant(Constant::ofText(function.name), out_ << " named ");
    out_ << " {\n";
    const auto comesLast = std::bind_front(&Function::comesLast, &function);
    const std::vector<Block *> order = allInFlowOrder(function);
    if (quoter_)
      quoter_->startFunction();
    for (const Block *block : llvm::make_filter_range(order, std::not_fn(comesLast)))
      printBlock(*block);
    if (quoter_)
      quoter_->announce(llvm::any_of(order, comesLast), out_);
    for (const Block *block : llvm::make_filter_range(order, comesLast))
      printBlock(*block);
    out_ << "}\n";
  }

  void printLabel(const Block *block) { out_ << locals_.nameOf(block, '^', block->name); }

  void printUse(const Value *value) {
    if (value->isConstant())
      printConstant(*value->constant, out_);
    else
      out_ << locals_.nameOf(value, '%', value->name);
  }

  void printDefinition(const Value *value) {
    printUse(value);
    out_ << ": ";
    printTags(value->type.tags, out_);
  }

  /// Only where it says more than the type does.
  void printGuess(const Value &value) {
    const Tags guess = hasResult(value.op) ? value.expectedTags() : value.likely;
    if (showsGuesses_ && guess != value.type.tags)
      printTags(guess, out_ << " likely ");
    if (showsGuesses_ && !value.doubted.empty())
      printTags(value.doubted, out_ << " doubted ");
    if (showsGuesses_ && !value.layouts.empty() && value.op != Op::NewArray)
      printLayouts(value.layouts, out_ << " in ");
    if (showsGuesses_ && !value.otherLayouts.empty() && value.op != Op::NewArray)
      printLayouts(value.otherLayouts, out_ << " or ");
  }

  template <typename Print> void printList(llvm::ArrayRef<Value *> values, Print print) {
    if (values.empty())
      return;
    out_ << '(';
    llvm::interleaveComma(values, out_, print);
    out_ << ')';
  }

  void printBlock(const Block &block) {
    printLabel(&block);
    printList(block.parameters, [&](const Value *value) {
      printDefinition(value);
      if (value->isBorrowed)
        out_ << " borrowed";
      printGuess(*value);
    });
    if (block.heat != Heat::Cold)
      out_ << (block.heat == Heat::Hot ? " hot" : " fallback");
    out_ << ":\n";
    for (const Value *instruction : block.instructions)
      printInstruction(*instruction);
  }

  void printInstruction(const Value &instruction) {
    if (quoter_ && hasOwnPlace(instruction))
      quoter_->quote(source_->lineColumn(instruction.location).line, "  ", out_);
    out_ << "  ";
    if (instruction.op == Op::Check ? used_.contains(&instruction) : hasResult(instruction.op)) {
      printDefinition(&instruction);
      out_ << " = ";
    }
    out_ << spelling(instruction.op);
    printOperands(instruction);
    if (instruction.sideExit) {
      out_ << " else ";
      printLabel(instruction.sideExit);
    }
    if (!instruction.guards.empty())
      llvm::interleaveComma(instruction.guards, out_ << " given ",
                            [&](const Value *guard) { printUse(guard); });
    if (instruction.op == Op::Load && instruction.tags == kDefined)
      out_ << " assigned";
    if (instruction.field)
      out_ << " field " << unsigned{*instruction.field};
    if (instruction.shape)
      printShape(*instruction.shape);
    if (instruction.isWatched)
      out_ << (instruction.isTouch ? " watched touch" : " watched");
    if (module_.stage != Stage::Counted)
      printHints(instruction);
    printGuess(instruction);
    out_ << '\n';
  }

  void printShape(const Shape &shape) {
    out_ << " shape";
    if (!shape.fields.empty()) {
      out_ << '(';
      llvm::interleaveComma(shape.fields, out_, [&](const auto &key) { printText(key, out_); });
      out_ << ')';
    }
    printLayouts(shape.layout, out_ << ' ' << shape.room << " of ");
    out_ << (shape.mayCycle ? "" : " acyclic") << (shape.isFrozen ? " frozen" : "")
         << (shape.learnsKeys ? " learning" : "");
  }

  /// What only passes read.
  void printHints(const Value &instruction) {
    if (instruction.quotient != Quotient::Any)
      out_ << ' ' << kQuotientNames[static_cast<size_t>(instruction.quotient)];
    if (instruction.isProbe)
      out_ << " probe";
    if (instruction.op == Op::Branch && blocks_.contains(instruction.exitInForce)) {
      out_ << " within ";
      printLabel(instruction.exitInForce);
    }
  }

  void printOperands(const Value &instruction) {
    const char *separator = " ";
    const auto next = [&]() -> llvm::raw_ostream & {
      return out_ << std::exchange(separator, ", ");
    };
    if (const Variable *variable = instruction.variable)
      next() << globals_.nameOf(variable, '$', variable->name);
    if (instruction.function)
      next() << symbolOf(*instruction.function);
    for (const Value *operand : instruction.operands) {
      next();
      printUse(operand);
    }
    if (record(instruction.op).immediate == Immediate::Tags)
      printTags(instruction.tags, next());
    if (record(instruction.op).immediate == Immediate::Layout)
      printLayouts(instruction.tags, next());
    for (const Edge &edge : instruction.edges) {
      next();
      printLabel(edge.target);
      printList(edge.arguments, [&](const Value *value) { printUse(value); });
    }
  }

  const Module &module_;
  llvm::raw_ostream &out_;
  const SourceFile *source_;
  std::optional<Quoter> quoter_;
  Namer globals_;
  // Of the function in hand.
  Namer locals_;
  llvm::DenseSet<const Block *> blocks_;
  llvm::DenseSet<const Value *> used_;
  bool showsGuesses_ = false;
};

} // namespace

void print(const Module &module, llvm::raw_ostream &out, const SourceFile *source) {
  ModulePrinter(module, out, source).print();
}

bool hasOwnPlace(const Value &instruction) {
  return instruction.op != Op::Jump && !has(instruction.op, kCounts | kGivesOperand);
}

std::string spelling(Tags tags) {
  std::string text;
  llvm::raw_string_ostream out(text);
  printTags(tags, out);
  return text;
}

} // namespace rock::rir
