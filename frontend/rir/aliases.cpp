#include "frontend/rir/aliases.h"

namespace rock::rir {

Nesting::Nesting(const Module &module) {
  Sites odd;
  for (const Contents &contents : module.contents) {
    const Type all = contents.all();
    if (all.mayBe(Tag::Double))
      odd |= Sites::only(nested_.size());
    nested_.push_back(all.sites);
    inKeys_ |= contents.keys.sites;
  }
  // Warshall's closure.
  for (unsigned middle = 0; middle < nested_.size(); ++middle)
    for (Sites &nested : nested_)
      if (nested.contains(middle))
        nested |= nested_[middle];

  inKeys_ = nested_.empty() ? Sites::all() : withNested(inKeys_);
  for (auto [site, nested] : llvm::enumerate(nested_))
    if (nested.contains(site))
      odd |= Sites::only(site);
  for (unsigned site = 0; site < kSiteCount; ++site)
    if (withNested(Sites::only(site)).overlaps(odd) || site >= nested_.size())
      telling_ |= Sites::only(site);
}

Sites Nesting::nestedIn(const Sites &sites) const {
  Sites all;
  for (const unsigned site : sites) {
    // Only a type that was not inferred has such a site.
    if (site >= nested_.size())
      return Sites::all();
    all |= nested_[site];
  }
  return all;
}

} // namespace rock::rir
