// An array that is used with constant keys is a record, and need not search for them. Each NewArray
// gets a Shape, and each access by a constant key the slot of its field.
//
// The sites whose arrays can meet at one access by a constant key are a family, and all have the
// same fields. So an access needs no test of the shape, and a key that an array lacks is a field
// that is Unset.

#include "frontend/optimiser/analysis/origins.h"
#include "frontend/optimiser/passes.h"

#include "llvm/ADT/IntEqClasses.h"
#include "llvm/ADT/MapVector.h"

#include <set>

namespace rock::rir {
namespace {

using Keys = std::vector<std::u16string>;

/// The room of a list whose length is not known.
constexpr unsigned kUsualRoom = 4;
/// The same for one that no array holds, of which few can be alive at once.
constexpr unsigned kAmpleRoom = 16;

/// The most fields that are worth copying inline.
constexpr size_t kMostFieldsCopied = 8;

/// Adds the keys of one run of stores to `all`, so that they come in the same order if they can.
void mergeInOrder(Keys &all, const Keys &run) {
  size_t next = all.size();
  for (const std::u16string &key : llvm::reverse(run)) {
    const size_t place = llvm::find(all, key) - all.begin();
    if (place == all.size())
      all.insert(all.begin() + static_cast<ptrdiff_t>(next), key);
    else
      next = std::min(next, place);
  }
}

/// Whether an instruction appends to a new array in each round of a loop.
bool fills(const Value &store) {
  const Value &array = *bare(store.operands.front());
  const Loop *loop = loopsOf(*store.block->function).around(store.block);
  return store.op == Op::ArrayPush && array.op == Op::NewArray && loop &&
         !loop->contains(array.block) && loop->isOnSpine(store.block);
}

/// Whether a value is a constant, or a choice among constants.
bool isOneOfFew(const Value &value) {
  const auto isConstant = [](const Value *each) { return bare(each)->isConstant(); };
  const Value &source = *bare(&value);
  return source.isJoin()
             ? llvm::all_of(flowOf(*source.block->function).argumentsOf(source), isConstant)
             : source.isConstant();
}

/// How the arrays from one site, or one family, are used.
struct Usage {
  const Shape *shape = nullptr;
  Keys fields;
  /// The constant keys that hot code uses, and whether it also looks up strings that vary.
  std::set<std::u16string> hotKeys;
  bool isHotTable = false;
  /// Whether hot code stores under such strings.
  bool getsHotKeys = false;
  /// The constant indices lie below this.
  unsigned positions = 0;
  bool isPushedOn = false;
  bool isTakenFrom = false;
  /// Whether a loop pushes on them in each of its rounds, which gets them the room that they need.
  bool isFilled = false;
  /// Whether an item is stored at an index that a loop counts, or otherwise computes.
  bool isIndexed = false;

  bool isTuple() const { return positions > 1 && !isIndexed; }
};

class ShapePlanner {
public:
  explicit ShapePlanner(Module &module)
      : module_(module), calls_(callsOf(module)), families_(kSiteCount), usages_(kSiteCount) {}

  void run() {
    for (const Contents &contents : module_.contents)
      nested_ |= contents.all().sites;
    module_.forEachInstruction([&](const Value &instruction) {
      if (has(instruction.op, kMakesArray) && instruction.op != Op::NewArray)
        unplanned_ |= instruction.type.sites;
    });
    module_.forEachInstruction([&](const Value &access) {
      if (fieldOf(access))
        for (const unsigned site : sitesOf(access))
          families_.join(site, *sitesOf(access).begin());
    });
    module_.forEachInstruction([&](const Value &instruction) { noteUse(instruction); });
    for (const bool isBuilding : {true, false})
      for (const Function *function : calls_.calleesFirst())
        collectFields(*function, isBuilding);

    for (const bool isStandIn : {false, true})
      module_.forEachInstruction([&](Value &instruction) {
        if (instruction.op == Op::NewArray && isInferred(instruction.type.sites) &&
            (nameOfStandIn(instruction) != nullptr) == isStandIn)
          planCreation(instruction);
      });
    module_.forEachInstruction([&](Value &instruction) {
      if (has(instruction.op, kGivesCopy))
        planCopy(instruction);
      else if (instruction.op == Op::Get && !fieldOf(instruction))
        planItemRead(instruction);
      if (const std::optional<std::u16string> key = fieldOf(instruction)) {
        const Keys &fields = familyOf(sitesOf(instruction)).fields;
        if (const auto slot = llvm::find(fields, *key); slot != fields.end())
          instruction.field = slot - fields.begin();
      }
    });
  }

private:
  static const Sites &sitesOf(const Value &access) { return access.operands.front()->type.sites; }

  bool isInferred(const Sites &sites) const {
    return !sites.empty() &&
           llvm::all_of(sites, [&](unsigned site) { return site < module_.contents.size(); });
  }

  /// The constant key of an access to arrays that can all have fields.
  std::optional<std::u16string> fieldOf(const Value &access) const {
    if (!has(access.op, kHasKey) || !isInferred(sitesOf(access)) ||
        sitesOf(access).overlaps(unplanned_))
      return std::nullopt;
    return fieldKeyOf(access, module_.edition);
  }

  Usage &familyOf(const Sites &sites) { return usages_[families_.findLeader(*sites.begin())]; }

  void noteUse(const Value &access) {
    if (!has(access.op, kHasKey | kChangesArray))
      return;
    const bool isHot = access.block->heat == Heat::Hot;
    const std::optional<std::u16string> key = fieldKeyOf(access, module_.edition);
    const bool hasHotKey = isHot && !key && has(access.op, kHasKey) &&
                           access.operands[1]->expectedTags().overlaps(kText);
    for (const unsigned site : sitesOf(access)) {
      Usage &family = familyOf(Sites::only(site));
      if (isHot && key)
        family.hotKeys.insert(*key);
      family.isHotTable |= hasHotKey;
      usages_[site].getsHotKeys |= hasHotKey && storesItem(access);
      if (storesItem(access) && positionOf(access))
        usages_[site].positions = std::max(usages_[site].positions, *positionOf(access) + 1);
      usages_[site].isPushedOn |= access.op == Op::ArrayPush;
      usages_[site].isIndexed |=
          access.op == Op::ArraySet && !key && !isOneOfFew(*access.operands[1]);
      usages_[site].isFilled |= fills(access);
      usages_[site].isTakenFrom |= !has(access.op, kHasKey) && !storesItem(access);
    }
  }

  /// Fields are fastest to assign in the order of their slots, so the code that builds records
  /// chooses that order, and keys that come later go at the end.
  void collectFields(const Function &function, bool isBuilding) {
    llvm::MapVector<const Value *, Keys> runs;
    function.forEachInstruction([&](const Value &store) {
      const std::optional<std::u16string> key = storesItem(store) ? fieldOf(store) : std::nullopt;
      if (!key || (bare(store.operands.front())->op == Op::NewArray) != isBuilding)
        return;
      const Usage &family = familyOf(sitesOf(store));
      Keys &run = runs[store.operands.front()];
      // Any other key has to be compared with each field.
      if ((!family.isHotTable || family.hotKeys.contains(*key)) && run.size() < budget() &&
          !llvm::is_contained(run, *key))
        run.push_back(*key);
    });
    for (const auto &[array, run] : runs) {
      Keys &fields = familyOf(array->type.sites).fields;
      if (fields.size() < budget())
        mergeInOrder(fields, run);
      fields.resize(std::min(fields.size(), budget()));
    }
  }

  void planCreation(Value &creation) {
    Usage &own = usages_[*creation.type.sites.begin()];
    // A stand-in is laid out as the tuples that it meets, or no read could rely on their room.
    if (const Value *name = nameOfStandIn(creation); name && !own.shape)
      for (const unsigned site : name->type.sites)
        if (const Usage &met = usages_[site]; met.shape && met.shape->layout == kMixed) {
          own.positions = std::max(own.positions, met.positions);
          creation.otherLayouts = kMixed;
        }
    if (!own.shape)
      own.shape = &module_.shapes.emplace_back(shapeFor(creation));
    creation.shape = own.shape;
    // Such reads also rely on every version to keep this layout.
    if (own.shape->layout == kMixed)
      creation.otherLayouts = {};
  }

  /// The shape of one of the arrays that an instruction can get, if `fits` all beside that one.
  const Shape *commonShape(const Value &user,
                           llvm::function_ref<bool(const Usage &, const Shape &)> fits) const {
    if (!isInferred(sitesOf(user)) || sitesOf(user).overlaps(unplanned_))
      return nullptr;
    const Shape *first = usages_[*sitesOf(user).begin()].shape;
    const auto isFit = [&](unsigned site) {
      return usages_[site].shape && fits(usages_[site], *first);
    };
    return first && llvm::all_of(sitesOf(user), isFit) ? first : nullptr;
  }

  /// A record that is nothing but a few fields is copied inline. If only its fields are known, a
  /// deep copy can still see there that it has nothing to do.
  void planCopy(Value &copy) const {
    copy.shape = commonShape(copy, [](const Usage &usage, const Shape &first) {
      return *usage.shape == first && first.room == 0 && !first.mayCycle && !first.learnsKeys &&
             first.fields.size() <= kMostFieldsCopied;
    });
    const Shape *alike = commonShape(copy, [](const Usage &usage, const Shape &first) {
      return usage.shape->fields == first.fields && !first.fields.empty() &&
             !usage.shape->learnsKeys && first.fields.size() <= kMostFieldsCopied;
    });
    if (!copy.shape && alike && copy.op != Op::Unshare)
      copy.shape = &module_.shapes.emplace_back(Shape{.fields = alike->fields});
  }

  /// The items of a tuple are read where they lie, in its own room.
  void planItemRead(Value &read) const {
    const std::optional<unsigned> position = positionOf(read);
    const Shape *shape = commonShape(read, [&](const Usage &usage, const Shape &first) {
      return !usage.isTakenFrom && !usage.isPushedOn && usage.shape->layout == kMixed &&
             usage.shape->fields.size() == first.fields.size() &&
             (position ? *position < std::min(usage.positions, usage.shape->room)
                       : usage.isTuple() && usage.shape->room >= first.room);
    });
    if (shape && position)
      read.field = shape->fields.size() + *position;
    else
      read.shape = shape;
  }

  size_t budget() const { return std::min(module_.budgets.fields, kMostFields); }

  Shape shapeFor(const Value &creation) {
    const Mutability &mutability = mutabilityOf(module_);
    const Sites &sites = creation.type.sites;
    const Usage &own = usages_[*sites.begin()];
    const bool grows = own.isPushedOn || (own.positions == 0 && !creation.layouts.empty());
    const Tags layouts = creation.otherLayouts.empty() ? creation.layouts : creation.otherLayouts;
    const Tag layout = layouts.empty() ? Tag::Int : layouts.first();
    unsigned spare = own.isFilled ? 0 : kUsualRoom;
    if (!sites.overlaps(nested_) && creation.block->heat == Heat::Hot)
      spare = layout == kMixed ? kAmpleRoom / 2 : kAmpleRoom;
    // A table learns its keys in the place of room, which a stray item does not need.
    const bool learnsKeys =
        own.getsHotKeys && creation.block->heat == Heat::Hot && !own.isPushedOn && !own.isTuple();
    const unsigned room = learnsKeys ? 0 : std::max(own.positions, grows ? spare : 0);
    return {.fields = familyOf(sites).fields,
            .layout = layout,
            .room = room,
            .mayCycle = mutability.mayCycle(sites),
            .isFrozen = mutability.areFrozen(calls_.nesting().withNested(sites)),
            .learnsKeys = learnsKeys};
  }

  Module &module_;
  const CallGraph &calls_;
  /// The sites of arrays that others can hold.
  Sites nested_;
  /// The sites of arrays that the runtime makes, which have no fields.
  Sites unplanned_;
  llvm::IntEqClasses families_;
  std::vector<Usage> usages_;
};

} // namespace

bool planShapes(Module &module) {
  if (module.contents.empty())
    return false;
  ShapePlanner(module).run();
  // A list of Doubles from the start converts what is stored in it.
  module.hasFreshTypes &=
      llvm::none_of(module.shapes, [](const Shape &shape) { return shape.layout == Tag::Double; });
  return true;
}

} // namespace rock::rir
