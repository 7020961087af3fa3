#include "frontend/rir/printer.h"

#include "llvm/ADT/APInt.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Format.h"

namespace rock::rir {
namespace {

void printTags(Tags tags, llvm::raw_ostream &out) {
  static constexpr std::array<llvm::StringLiteral, kTagCount> kNames{
      "int",     "null",  "bool",   "mysterious", "char",    "double",
      "decimal", "unset", "string", "array",      "function"};
  if (tags.empty() || tags == Tags::all()) {
    out << (tags.empty() ? "never" : "any");
    return;
  }
  llvm::ListSeparator bar("|");
  for (Tags rest = tags; !rest.empty(); rest = rest - rest.first())
    out << bar << kNames[static_cast<unsigned>(rest.first())];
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

void printConstant(const Constant &constant, llvm::raw_ostream &out) {
  switch (constant.tag) {
  case Tag::Int:
    out << static_cast<int64_t>(constant.bits);
    break;
  case Tag::Bool:
    out << (constant.bits != 0 ? "true" : "false");
    break;
  case Tag::Char:
    printText({static_cast<char16_t>(constant.bits)}, out);
    break;
  case Tag::String:
    printText(constant.text, out);
    break;
  case Tag::Double:
    out << llvm::format("%.17g", std::bit_cast<double>(constant.bits));
    break;
  case Tag::Decimal:
    out << (constant.negative ? "-" : "") << llvm::APInt(128, {constant.bits, constant.high})
        << "e-" << unsigned{constant.scale};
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

std::string nameOf(const Variable &variable) {
  return "$" + (variable.name.empty() ? std::to_string(variable.index) : oneWord(variable.name));
}

/// Prints one function, giving each value and block a name of its own.
class FunctionPrinter {
public:
  explicit FunctionPrinter(llvm::raw_ostream &out) : out_(out) {}

  void print(const Function &function) {
    out_ << "function @" << oneWord(function.name) << " -> ";
    printTags(function.resultType.tags, out_);
    out_ << (function.escapes ? " escapes" : "") << (function.mayRecurse ? " recursive" : "")
         << " {\n";
    for (const Block *block : function.blocks)
      printBlock(*block);
    out_ << "}\n";
  }

private:
  const std::string &uniqueName(const void *entity, const std::string &wish) {
    auto [entry, isNew] = names_.try_emplace(entity);
    if (isNew) {
      const unsigned earlier = timesUsed_[wish]++;
      const bool isBare = wish.size() == 1;
      entry->second = wish;
      if (isBare || earlier != 0)
        entry->second += (isBare ? "" : ".") + std::to_string(earlier);
    }
    return entry->second;
  }

  void printLabel(const Block *block) { out_ << uniqueName(block, "^" + oneWord(block->name)); }

  void printUse(const Value *value) {
    if (value->isConstant())
      printConstant(*value->constant, out_);
    else
      out_ << uniqueName(value, "%" + oneWord(value->name));
  }

  void printDefinition(const Value *value) {
    printUse(value);
    out_ << ": ";
    printTags(value->type.tags, out_);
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
    printList(block.parameters, [&](const Value *value) { printDefinition(value); });
    if (block.heat != Heat::Cold)
      out_ << (block.heat == Heat::Hot ? " hot" : " fallback");
    out_ << ":\n";
    for (const Value *instruction : block.instructions)
      printInstruction(*instruction);
  }

  void printInstruction(const Value &instruction) {
    out_ << "  ";
    if (!has(instruction.op, kVoid)) {
      printDefinition(&instruction);
      out_ << " = ";
    }
    out_ << spelling(instruction.op);
    printOperands(instruction);
    if (instruction.sideExit) {
      out_ << " else ";
      printLabel(instruction.sideExit);
    }
    out_ << '\n';
  }

  void printOperands(const Value &instruction) {
    const char *separator = " ";
    const auto next = [&]() -> llvm::raw_ostream & {
      return out_ << std::exchange(separator, ", ");
    };
    if (instruction.variable)
      next() << nameOf(*instruction.variable);
    if (instruction.function)
      next() << '@' << oneWord(instruction.function->name);
    for (const Value *operand : instruction.operands) {
      next();
      printUse(operand);
    }
    if (instruction.op == Op::Is || instruction.op == Op::Narrow)
      printTags(instruction.tags, next());
    for (const Edge &edge : instruction.edges) {
      next();
      printLabel(edge.target);
      printList(edge.arguments, [&](const Value *value) { printUse(value); });
    }
  }

  llvm::raw_ostream &out_;
  llvm::DenseMap<const void *, std::string> names_;
  llvm::StringMap<unsigned> timesUsed_;
};

} // namespace

void print(const Function &function, llvm::raw_ostream &out) {
  FunctionPrinter(out).print(function);
}

void print(const Module &module, llvm::raw_ostream &out) {
  static constexpr std::array<llvm::StringLiteral, 3> kStorage{"global", "local", "captured"};
  out << "edition " << module.edition.name << '\n';
  for (const Variable *variable : module.usedVariables()) {
    out << kStorage[static_cast<unsigned>(variable->storage)] << ' ' << nameOf(*variable) << ": ";
    printTags(variable->type.tags, out);
    out << '\n';
  }
  for (const auto &function : module.functions)
    if (function->isCalled)
      print(*function, out << '\n');
}

} // namespace rock::rir
