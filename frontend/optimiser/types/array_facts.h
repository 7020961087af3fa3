// What the arrays from each site hold, as inference finds it.
#pragma once

#include "frontend/optimiser/types/solver.h"

namespace rock::rir {

/// The values under one kind of key in the arrays from one site.
template <typename Key> struct Part {
  Fact all;
  Fact loose; ///< Those that were stored under a key that is not constant.
  std::map<Key, Fact> byKey;

  /// Where every key is constant, what one holds casts no doubt on what another does.
  Tags tags() const {
    Tags tags = all.type.tags;
    for (const auto &[key, fact] : byKey)
      tags |= loose.type.tags.empty() ? fact.type.tags : Tags();
    return tags;
  }

  /// Calls `visit` on the facts that a store under `key` feeds, or else that a read of it reads.
  template <typename Visit> void forEach(const std::optional<Key> &key, bool stores, Visit visit) {
    if (key)
      visit(byKey[*key]);
    if (stores || !key)
      visit(all);
    if (stores != key.has_value())
      visit(loose);
  }
};

/// See Contents.
struct SiteFacts {
  Fact keys;
  Part<unsigned> items;
  Part<std::u16string> entries;
  /// The items that the runtime makes some of them with, which no hope can doubt.
  Tags firstItems;
};

/// What each instruction that makes, reads or changes an array means for those.
class ArrayFacts {
public:
  ArrayFacts(Solver &solver, const Edition &edition) : solver_(solver), edition_(edition) {}

  /// Everything that is stored in the place that an instruction reads or changes.
  Tags storedTags(const Value &access) {
    Tags tags;
    forEachPart(access, /*stores=*/false, [&](Fact &part) { tags |= part.type.tags; });
    return tags;
  }

  /// The same, as it may lie there once the runtime has converted it.
  Tags replacedBy(const Value &store) {
    const Tags tags = storedTags(store);
    return tags | (isConverted(store, tags) ? Tag::Double : Tags());
  }

  /// The layouts of the lists that a value can be.
  Tags layoutsOf(const Value &list) const {
    Tags layouts;
    for (const unsigned site : solver_.typeOf(list).sites) {
      // One that the runtime has packed stays so, unless the other items do come.
      const Tags first = sites_[site].firstItems;
      for (const Tags items : {first, first | sites_[site].items.tags()})
        layouts |= items.empty() ? Tags() : layoutFor(items);
    }
    return layouts;
  }

  std::vector<Contents> contents() const {
    std::vector<Contents> all;
    for (const SiteFacts &site : sites_) {
      all.push_back({site.keys.type, site.items.all.type, site.entries.loose.type, {}});
      for (const auto &[key, fact] : site.entries.byKey)
        all.back().fields[key] = fact.type;
    }
    return all;
  }

  /// A list that is planned for Doubles turns whole numbers into those. An index that holds no
  /// number keeps its type, on which earlier passes have relied.
  Type newArray(const Value &creation, Tags items) {
    const unsigned site = siteOf(creation);
    if (creation.shape && creation.shape->layout == Tag::Double)
      solver_.feed(sites_[site].items.all, Tag::Double);
    sites_[site].firstItems |= items;
    feedItems(Sites::only(site), items);
    return Type::arrayFrom(Sites::only(site));
  }

  void store(const Value &store) {
    if (has(store.op, kHasKey))
      for (const unsigned site : Sites(solver_.typeOf(*store.operands[0]).sites))
        solver_.feed(sites_[site].keys, solver_.typeOf(*store.operands[1]));
    // A song that has tested for a missing item seldom goes on to store it.
    const Type item = solver_.typeOf(*store.operands.back())
                          .narrowedTo(solver_.rarely(kDefined) | (kDefined - Tag::Mysterious));
    forEachPart(store, /*stores=*/true, [&](Fact &part) { solver_.feed(part, item); });
  }

  /// The sum or the difference of arrays counts as one from the sites of the left one, so it starts
  /// with the same contents.
  void combine(Op op, const Sites &left, const Type &right) {
    feedItems(left, solver_.rarely(Tag::Null)); // What was a hole.
    if (op == Op::Subtract)
      return feedItems(left, readItems(left));
    feedItems(left, right.narrowedTo(kDefined - kNumber - Tag::Array));
    feedItems(left, readItems(right.sites));
    const Type entries =
        readAll(right.sites, [](SiteFacts &site) -> Fact & { return site.entries.all; });
    for (const unsigned site : left) {
      solver_.feed(sites_[site].keys, readKeys(right.sites));
      sites_[site].entries.forEach({}, /*stores=*/true,
                                   [&](Fact &part) { solver_.feed(part, entries); });
    }
  }

  Type readKeys(const Sites &sites) {
    return readAll(sites, [](SiteFacts &site) -> Fact & { return site.keys; });
  }

  Type partOf(const Value &instruction) {
    const Type whole = solver_.typeOf(*instruction.operands.front());
    Type part;
    forEachPart(instruction, /*stores=*/false,
                [&](Fact &stored) { part = solver_.joined(part, solver_.read(stored)); });
    // Nothing reads what it leaves in an entry, but the next store there finds it.
    if (instruction.op == Op::Take && solver_.isCertain())
      forEachPart(instruction, /*stores=*/true,
                  [&](Fact &stored) { solver_.feed(stored, Tag::Null); });
    if (instruction.op == Op::ArrayRoll)
      for (const unsigned site : whole.sites)
        feedItems(Sites::only(site), readItems(Sites::only(site)));
    if (isConverted(instruction, part.tags)) {
      part.tags |= Tag::Double;
      if (!solver_.isCertain())
        feedItems(whole.sites, Tag::Double);
    }
    if (instruction.op == Op::ListLoad)
      return part.narrowedTo(instruction.tags == kMixed ? kDefined : instruction.tags);
    // A missing item is mysterious, and a hole may read as null.
    if (!instruction.sideExit)
      part.tags |= solver_.rarely(Tag::Mysterious | Tag::Null) |
                   (instruction.isProbe ? Tag::Mysterious : Tags());
    else if (whole.mayBe(Tag::Null))
      part.tags |= solver_.rarely(Tag::Null);
    // A song that reads a field, or an item of what may be an array, does not mean a bit.
    const bool isField = !solver_.isCertain() && fieldKeyOf(instruction, edition_);
    if (whole.mayBe(kText) && !isField)
      part.tags |= Tag::Char;
    if (whole.mayBe(kNumber | Tag::Bool) && !isField &&
        (solver_.isCertain() || !readsArrays(instruction)))
      part.tags |= instruction.op == Op::ItemAt ? Tag::Int : Tag::Bool;
    return part;
  }

private:
  /// Whether an earlier inference has found that its container can be an array.
  static bool readsArrays(const Value &read) {
    return mayBeArray(read.operands.front()) && read.op != Op::ItemAt;
  }

  /// The indices that an access can have, if it chooses among constants; else one that is unknown.
  static llvm::SmallVector<std::optional<unsigned>, 2> positionsOf(const Value &access) {
    const Value *key = has(access.op, kHasKey) ? bare(access.operands[1]) : nullptr;
    if (!key || !key->isJoin() || !flowOf(*key->block->function).reaches(key->block))
      return {positionOf(access)};
    llvm::SmallVector<std::optional<unsigned>, 2> positions;
    for (const Value *choice : flowOf(*key->block->function).argumentsOf(*key))
      if (!positions.emplace_back(asPosition(*choice)))
        return {std::nullopt};
    return positions;
  }

  /// Calls `visit` on the facts of the place that an instruction reads, or `stores` to.
  template <typename Visit> void forEachPart(const Value &access, bool stores, Visit visit) {
    const std::optional<std::u16string> field = fieldKeyOf(access, edition_);
    const Tags key = has(access.op, kHasKey)       ? solver_.typeOf(*access.operands[1]).tags
                     : access.op == Op::EntryValue ? kDefined
                                                   : Tag::Int;
    // In Rockstar 1 a string of digits is an index, and a fraction stands for its text.
    const bool isLoose = edition_.operators == OperatorRules::Rockstar1 && !field;
    const Tags itemKeys = (kDefined - kText) | (isLoose ? solver_.rarely(kText) : Tags());
    // A copy, as a visit may widen this very type.
    const Sites sites = solver_.typeOf(*access.operands.front()).sites;
    for (const unsigned site : sites) {
      if (key.overlaps(kText))
        sites_[site].entries.forEach(field, stores, visit);
      if (key.overlaps(itemKeys))
        for (const std::optional<unsigned> position : positionsOf(access))
          sites_[site].items.forEach(position, stores, visit);
    }
  }

  /// Puts items anywhere in the lists from `sites`.
  void feedItems(const Sites &sites, const Type &type) {
    for (const unsigned site : sites)
      sites_[site].items.forEach({}, /*stores=*/true,
                                 [&](Fact &part) { solver_.feed(part, type); });
  }

  template <typename Select> Type readAll(const Sites &sites, Select select) {
    Type all;
    for (const unsigned site : sites)
      all = solver_.joined(all, solver_.read(select(sites_[site])));
    return all;
  }

  Type readItems(const Sites &sites) {
    return readAll(sites, [](SiteFacts &site) -> Fact & { return site.items.all; });
  }

  /// The runtime keeps a list of numbers packed by converting the whole ones. Where lists of both
  /// kinds meet, the guess is that all will be of Doubles, and planning then makes it so.
  bool isConverted(const Value &access, Tags stored) {
    if (!stored.overlaps(Tag::Int) || fieldKeyOf(access, edition_))
      return false;
    const Tags items = readItems(solver_.typeOf(*access.operands.front()).sites).tags;
    return items.overlaps(Tag::Double) && (solver_.isCertain() || layoutFor(items) == Tag::Double);
  }

  /// Numbers sites as they are reached. Those that start one variable's array are as good as one.
  unsigned siteOf(const Value &creation) {
    const llvm::ArrayRef<Value *> users = usesOf(*creation.block->function).of(creation);
    const auto *store =
        llvm::find_if(users, [](const Value *user) { return user->op == Op::Store; });
    const void *source =
        store == users.end() ? static_cast<const void *>(&creation) : (*store)->variable;
    const unsigned number = numbers_.try_emplace(source, numbers_.size()).first->second;
    sites_.resize(std::min<size_t>(numbers_.size(), kSiteCount));
    return number % kSiteCount;
  }

  Solver &solver_;
  const Edition &edition_;
  std::deque<SiteFacts> sites_;
  llvm::DenseMap<const void *, unsigned> numbers_;
};

} // namespace rock::rir
