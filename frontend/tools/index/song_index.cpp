#include "frontend/tools/index/song_index.h"

#include "llvm/ADT/EquivalenceClasses.h"
#include "llvm/ADT/STLExtras.h"

namespace rock::index {
namespace {

/// A local variable; or a name, which stands for its global and for its lack of any variable.
using Key = const void *;

llvm::SmallVector<const resolve::Variable *, 2> variablesOf(const resolve::Binding &binding) {
  llvm::SmallVector<const resolve::Variable *, 2> variables(binding.chain.begin(),
                                                            binding.chain.end());
  if (binding.home)
    variables.push_back(binding.home);
  return variables;
}

Key keyOf(const resolve::Variable &variable) {
  return variable.scope->isTopLevel() ? Key{variable.name} : Key{&variable};
}

Key keyOf(const resolve::Binding &binding) {
  const auto variables = variablesOf(binding);
  return variables.empty() ? Key{binding.name} : keyOf(*variables.front());
}

void forEachBinding(const resolve::Resolution &resolution, const ast::Expr &use,
                    llvm::function_ref<void(const resolve::Binding &)> visit) {
  for (const auto *table : {&resolution.writes, &resolution.reads})
    if (const auto found = table->find(&use); found != table->end())
      for (const resolve::Binding &binding : found->second)
        if (binding.name)
          visit(binding);
}

/// Joins the variables that one mention can mean under one name.
llvm::EquivalenceClasses<Key> groupVariables(llvm::ArrayRef<Mention> mentions,
                                             const resolve::Resolution &resolution) {
  llvm::EquivalenceClasses<Key> groups;
  for (const Mention &mention : mentions) {
    llvm::SmallDenseMap<const ast::Name *, Key, 2> firstKeys;
    forEachBinding(resolution, *mention.node, [&](const resolve::Binding &binding) {
      const Key first = firstKeys.try_emplace(binding.name, keyOf(binding)).first->second;
      groups.unionSets(first, keyOf(binding));
      for (const resolve::Variable *variable : variablesOf(binding))
        groups.unionSets(first, keyOf(*variable));
    });
  }
  return groups;
}

/// The parser makes up variables: with no text for the arguments, and with no name after an error.
bool isMention(const ast::Node &node) {
  const auto *variable = llvm::dyn_cast<ast::Variable>(&node);
  return node.range.begin != node.range.end &&
         (variable ? !variable->name->canonical.empty() : llvm::isa<ast::Pronoun>(node));
}

void collectMentions(const ast::Node &node, const ast::Stmt *statement,
                     const resolve::Resolution &resolution, std::vector<Mention> &mentions) {
  if (llvm::isa<ast::Stmt>(node))
    statement = llvm::cast<ast::Stmt>(&node);
  if (isMention(node)) {
    const auto *use = llvm::cast<ast::Expr>(&node);
    mentions.push_back({use, statement, resolution.writes.contains(use)});
  }
  ast::forEachChild(node, [&](const ast::Node &child) {
    collectMentions(child, statement, resolution, mentions);
  });
}

} // namespace

const ast::Function *Mention::definedFunction() const {
  const auto *function = llvm::dyn_cast<ast::Function>(statement);
  return function && function->name == node ? function : nullptr;
}

SongIndex::SongIndex(const ast::Program &program, const resolve::Resolution &resolution) {
  for (const ast::Stmt *statement : program.body)
    collectMentions(*statement, nullptr, resolution, mentions_);
  llvm::EquivalenceClasses<Key> groups = groupVariables(mentions_, resolution);

  // `let x be with 1` has two nodes for one `x`, and the one that writes is kept.
  llvm::sort(mentions_, [](const Mention &left, const Mention &right) {
    return std::pair(left.node->range.begin, !left.isWrite) <
           std::pair(right.node->range.begin, !right.isWrite);
  });
  for (size_t index = 1; index < mentions_.size(); ++index)
    if (mentions_[index].node->range == mentions_[index - 1].node->range &&
        !mentions_[index].isPronoun())
      forEachBinding(resolution, *mentions_[index].node, [&](const resolve::Binding &read) {
        forEachBinding(resolution, *mentions_[index - 1].node, [&](const resolve::Binding &write) {
          groups.unionSets(keyOf(read), keyOf(write));
        });
      });
  const auto isSame = [](auto &left, auto &right) { return left.node->range == right.node->range; };
  mentions_.erase(llvm::unique(mentions_, isSame), mentions_.end());

  llvm::DenseMap<Key, Symbol *> byGroup;
  for (Mention &mention : mentions_)
    forEachBinding(resolution, *mention.node, [&](const resolve::Binding &binding) {
      Symbol *&symbol = byGroup[groups.getLeaderValue(keyOf(binding))];
      if (!symbol)
        symbol =
            &symbols_.emplace_back(Symbol{binding.name, static_cast<unsigned>(symbols_.size())});
      if (llvm::is_contained(mention.symbols, symbol))
        return;
      mention.symbols.push_back(symbol);
      symbol->mentions.push_back(&mention);
      if (!symbol->definition && mention.isWrite && !mention.isPronoun())
        symbol->definition = &mention;
    });

  // Outer scopes come first, so they have the last word.
  for (const resolve::Scope &scope : llvm::reverse(resolution.scopes))
    for (const resolve::Variable *variable : scope.variables)
      if (Symbol *symbol = byGroup.lookup(groups.getOrInsertLeaderValue(keyOf(*variable))))
        symbol->owner = scope.function;
}

const Mention *SongIndex::mentionAt(SourceLocation location) const {
  const auto after = llvm::partition_point(
      mentions_, [&](const Mention &mention) { return mention.node->range.begin <= location; });
  const bool isFound = after != mentions_.begin() && location <= after[-1].node->range.end;
  return isFound ? &after[-1] : nullptr;
}

} // namespace rock::index
