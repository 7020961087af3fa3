#include "frontend/rir/parser.h"

#include "frontend/rir/control_flow.h"
#include "frontend/rir/scanner.h"
#include "frontend/rir/text_form.h"
#include "frontend/rir/verifier.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/ConvertUTF.h"

#include <functional>

using llvm::StringRef;

namespace rock::rir {
namespace {

/// A name without the number that the printer adds to tell it from others.
StringRef withoutNumber(StringRef name) {
  const StringRef stem = name.rtrim("0123456789");
  return stem.empty() || (stem != name && stem.ends_with(".")) ? stem.substr(0, stem.size() - 1)
                                                               : name;
}

/// Text has only the tags of a type, so an array or a function may be any.
Type typeWith(Tags tags) { return Type::unknown().narrowedTo(tags); }

/// Entities that may be mentioned before they are defined.
template <typename T> class Names {
public:
  /// `make` makes the entity for a name at its first mention.
  Names(Scanner &scanner, char sigil, std::function<T *(StringRef)> make)
      : scanner_(scanner), sigil_(sigil), make_(std::move(make)) {}

  /// Takes a name, and gives its entity.
  T *use() { return take().entity; }

  T *define() {
    const SourceRange range = scanner_.range();
    Entry &entry = take();
    if (std::exchange(entry.isDefined, true))
      scanner_.fail(range, "this name is defined twice");
    return entry.entity;
  }

  /// Ends their scope, by when all must be defined.
  void close() {
    for (const auto &[name, entry] : entries_)
      if (!entry.isDefined)
        scanner_.fail(entry.firstMention,
                      llvm::Twine("'") + llvm::Twine(sigil_) + name + "' is never defined");
    entries_.clear();
  }

private:
  struct Entry {
    T *entity = nullptr;
    SourceRange firstMention;
    bool isDefined = false;
  };

  Entry &take() {
    const SourceRange range = scanner_.range();
    const StringRef name = scanner_.expectName(sigil_);
    Entry &entry = entries_[name];
    if (!entry.entity)
      entry = {make_(name), range};
    return entry;
  }

  Scanner &scanner_;
  char sigil_;
  std::function<T *(StringRef)> make_;
  llvm::MapVector<StringRef, Entry> entries_;
};

class ModuleParser {
public:
  ModuleParser(Scanner &scanner, Module &module) : scanner_(scanner), module_(module) {}

  void parse() {
    if (const std::optional<size_t> stage = scanner_.acceptOneOf(kStageNames))
      module_.stage = static_cast<Stage>(*stage);
    scanner_.endLine();
    while (const std::optional<size_t> storage = scanner_.acceptOneOf(kStorageNames))
      parseVariable(static_cast<Storage>(*storage));
    do
      parseFunction();
    while (!scanner_.token().empty());
    variables_.close();
    functions_.close();
    // Functions were made as they were mentioned.
    llvm::sort(module_.functions,
               [](auto &left, auto &right) { return left->location < right->location; });
    for (auto [index, function] : llvm::enumerate(module_.functions))
      function->index = index;
  }

private:
  /// It stays a parameter unless its definition says otherwise.
  Value *makeValue(StringRef name) {
    Value *value = function_->makeValue(Op::Parameter);
    value->name = module_.save(withoutNumber(name));
    return value;
  }

  unsigned parseNumber(size_t most) {
    unsigned number = 0;
    if (scanner_.token().getAsInteger(10, number))
      scanner_.failExpecting("a number");
    else if (number > most)
      scanner_.failExpecting("a number up to " + llvm::Twine(most));
    scanner_.advance();
    return number;
  }

  std::u16string parseString() {
    const SourceRange range = scanner_.range();
    const Constant string = scanner_.expectConstant(module_.edition);
    if (!kText.overlaps(string.tag))
      scanner_.fail(range, "expected a name in quotes");
    return string.units();
  }

  void parseVariable(Storage storage) {
    const SourceLocation location = scanner_.range().begin;
    Variable &variable = *variables_.define();
    variable.storage = storage;
    variable.location = location;
    if (scanner_.accept(":"))
      variable.type = typeWith(scanner_.expectTags());
    if (storage == Storage::Captured) {
      scanner_.expect("slot");
      variable.slot = parseNumber(UINT_MAX);
    }
    scanner_.endLine();
  }

  void parseFunction() {
    scanner_.expect("function");
    const SourceLocation location = scanner_.range().begin;
    function_ = functions_.define();
    function_->location = location;
    if (scanner_.accept("->"))
      function_->resultType = typeWith(scanner_.expectTags());
    for (const FunctionFlag &flag : kFunctionFlags)
      function_->*flag.member = scanner_.accept(flag.word) == flag.value;
    if (scanner_.accept("named"))
      parseFunctionName();
    scanner_.expect("{");
    scanner_.endLine();

    std::vector<Block *> inOrder;
    do
      inOrder.push_back(parseBlock());
    while (scanner_.token().starts_with("^"));
    function_->blocks = std::move(inOrder);
    scanner_.expect("}");
    blocks_.close();
    values_.close();
    constants_.clear();
    scanner_.endLine();
  }

  void parseFunctionName() {
    const SourceRange range = scanner_.range();
    const std::u16string name = parseString();
    const std::vector<llvm::UTF16> units(name.begin(), name.end());
    function_->name.clear();
    if (units.empty() || !llvm::convertUTF16ToUTF8String(units, function_->name))
      scanner_.fail(range, "expected a name in quotes");
  }

  template <typename Parse> void parseBracketedList(Parse parseItem) {
    if (!scanner_.accept("("))
      return;
    do
      parseItem();
    while (scanner_.accept(","));
    scanner_.expect(")");
  }

  Block *parseBlock() {
    Block *block = blocks_.define();
    parseBracketedList([&] {
      Value *parameter = parseDefinition();
      parameter->block = block;
      block->parameters.push_back(parameter);
      parameter->isBorrowed = module_.stage == Stage::Counted && scanner_.accept("borrowed");
      parseGuess(*parameter);
    });
    if (scanner_.accept("hot"))
      block->heat = Heat::Hot;
    else if (scanner_.accept("fallback"))
      block->heat = Heat::Fallback;
    scanner_.expect(":");
    scanner_.endLine();
    do {
      block->instructions.push_back(parseInstruction());
      block->instructions.back()->block = block;
    } while (!scanner_.token().empty() && !scanner_.token().starts_with("^") &&
             scanner_.token() != "}");
    return block;
  }

  Value *parseDefinition() {
    const SourceLocation location = scanner_.range().begin;
    Value *value = values_.define();
    value->location = location;
    if (scanner_.accept(":"))
      value->type = typeWith(scanner_.expectTags());
    return value;
  }

  void parseGuess(Value &value) {
    if (scanner_.accept("likely"))
      value.likely = scanner_.expectTags();
    if (scanner_.accept("doubted"))
      value.doubted = scanner_.expectTags();
    for (auto [word, layouts] : {std::pair("in", &value.layouts), {"or", &value.otherLayouts}})
      if (scanner_.accept(word))
        do
          *layouts |= parseLayout();
        while (scanner_.accept("|"));
  }

  Tag parseLayout() {
    for (const Tag tag : kDefined - Tag::Decimal)
      if (scanner_.accept(kTagNames[static_cast<unsigned>(tag)]))
        return tag;
    if (!scanner_.accept(kMixedName))
      scanner_.failExpecting("the layout of a list");
    return kMixed;
  }

  const Shape *parseShape() {
    Shape &shape = module_.shapes.emplace_back();
    const SourceRange range = scanner_.range();
    parseBracketedList([&] { shape.fields.push_back(parseString()); });
    if (shape.fields.size() > kMostFields)
      scanner_.fail(range, "a shape has at most " + llvm::Twine(kMostFields) + " fields");
    shape.room = parseNumber(kMostRoom);
    scanner_.expect("of");
    shape.layout = parseLayout();
    shape.mayCycle = !scanner_.accept("acyclic");
    shape.isFrozen = scanner_.accept("frozen");
    shape.learnsKeys = shape.room == 0 && scanner_.accept("learning");
    return &shape;
  }

  Value *parseInstruction() {
    const bool isNamed = scanner_.token().starts_with("%");
    Value *instruction = isNamed ? parseDefinition() : function_->makeValue(Op::Unreachable);
    if (isNamed)
      scanner_.expect("=");
    const SourceRange range = scanner_.range();
    instruction->location = range.begin;
    instruction->op = parseOpcode();
    if (isNamed != hasResult(instruction->op) && instruction->op != Op::Check)
      scanner_.fail(range, isNamed ? "this has no result to name" : "its result needs a name");
    instruction->type = instruction->type.narrowedTo(record(instruction->op).result);
    parseOperands(*instruction);
    parseAttributes(*instruction);
    if (instruction->op == Op::HopeHolds && !instruction->operands.empty())
      module_.hopeCount = std::max<unsigned>(
          module_.hopeCount,
          instruction->operands.front()->intValue().value_or(0) % UINT32_MAX + 1);
    if (instruction->op == Op::Narrow || instruction->op == Op::Load)
      instruction->type = instruction->type.narrowedTo(instruction->tags);
    scanner_.endLine();
    return instruction;
  }

  Op parseOpcode() {
    for (auto [index, opcode] : llvm::enumerate(kOpcodes))
      if (static_cast<Op>(index) > Op::Parameter && scanner_.accept(opcode.spelling))
        return static_cast<Op>(index);
    scanner_.failExpecting("an instruction");
    return Op::Unreachable;
  }

  void parseOperands(Value &instruction) {
    const Opcode &opcode = record(instruction.op);
    if (opcode.immediate == Immediate::Tags || opcode.immediate == Immediate::Layout) {
      for (unsigned index = 0; index < opcode.arity(); ++index) {
        instruction.operands.push_back(parseUse());
        scanner_.expect(",");
      }
      instruction.tags =
          opcode.immediate == Immediate::Tags ? scanner_.expectTags() : parseLayout();
      return;
    }
    if (opcode.immediate == Immediate::Variable)
      instruction.variable = variables_.use();
    else if (opcode.immediate == Immediate::Function)
      instruction.function = functions_.use();
    const bool isBare = scanner_.atEndOfLine() || opcode.arity() + opcode.edges == 0;
    if (opcode.immediate == Immediate::None ? isBare : !scanner_.accept(","))
      return;
    do {
      if (scanner_.token().starts_with("^"))
        instruction.edges.push_back(parseEdge());
      else
        instruction.operands.push_back(parseUse());
    } while (scanner_.accept(","));
  }

  void parseAttributes(Value &instruction) {
    if (scanner_.accept("else"))
      instruction.sideExit = blocks_.use();
    if (scanner_.accept("given"))
      do
        instruction.guards.push_back(parseUse());
      while (scanner_.accept(","));
    if (instruction.op == Op::Load)
      instruction.tags = scanner_.accept("assigned") ? kDefined : kAnything;
    if (scanner_.accept("field"))
      instruction.field = parseNumber(kMostFields + kMostRoom - 1);
    if (scanner_.accept("shape"))
      instruction.shape = parseShape();
    instruction.isWatched = scanner_.accept("watched");
    instruction.isTouch = instruction.isWatched && scanner_.accept("touch");
    if (const std::optional<size_t> quotient = scanner_.acceptOneOf(kQuotientNames))
      instruction.quotient = static_cast<Quotient>(*quotient);
    instruction.isProbe = scanner_.accept("probe");
    if (scanner_.accept("within"))
      instruction.exitInForce = blocks_.use();
    parseGuess(instruction);
  }

  Edge parseEdge() {
    Edge edge{blocks_.use(), {}};
    parseBracketedList([&] { edge.arguments.push_back(parseUse()); });
    return edge;
  }

  Value *parseUse() {
    if (scanner_.token().starts_with("%"))
      return values_.use();
    // The references to a string are counted by its value, so each constant is made once.
    Value *&constant = constants_[scanner_.token()];
    Constant parsed = scanner_.expectConstant(module_.edition);
    if (!constant)
      constant = function_->makeConstant(std::move(parsed));
    return constant;
  }

  Scanner &scanner_;
  Module &module_;
  Names<Variable> variables_{scanner_, '$', [this](StringRef name) {
                               return module_.addVariable(withoutNumber(name), Storage::Global);
                             }};
  Names<Function> functions_{scanner_, '@', [this](StringRef symbol) {
                               return module_.addFunction(nameFromSymbol(symbol), {});
                             }};
  // Of the function in hand.
  Function *function_ = nullptr;
  Names<Block> blocks_{scanner_, '^',
                       [this](StringRef name) { return function_->addBlock(withoutNumber(name)); }};
  Names<Value> values_{scanner_, '%', [this](StringRef name) { return makeValue(name); }};
  llvm::StringMap<Value *> constants_;
};

} // namespace

std::unique_ptr<Module> parseModule(const SourceFile &source, Budgets budgets,
                                    Diagnostics &diagnostics) {
  Scanner scanner(source.text(), diagnostics);
  scanner.expect("edition");
  const Edition *edition = findEdition(scanner.token());
  if (!edition) {
    scanner.failExpecting("the name of an edition");
    return nullptr;
  }
  scanner.advance();
  auto module = std::make_unique<Module>(*edition, budgets);
  ModuleParser(scanner, *module).parse();
  if (scanner.hasFailed())
    return nullptr;
  if (const std::optional<Problem> problem = verify(*module, Checks::All)) {
    diagnostics.error(problem->location, problem->message);
    return nullptr;
  }
  // The text may have any order, but codegen must meet each value before its uses.
  for (const auto &function : module->functions)
    function->blocks = allInFlowOrder(*function);
  return module;
}

} // namespace rock::rir
