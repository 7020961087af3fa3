#include "frontend/analysis/aliases.h"

namespace rock::rir {

Nesting::Nesting(const Module &module) {
  for (unsigned site = 0; site < kSiteCount; ++site)
    nested_[site] = module.contents[site].sites;
  // Warshall's closure.
  for (unsigned middle = 0; middle < kSiteCount; ++middle)
    for (Sites &nested : nested_)
      if (nested >> middle & 1)
        nested |= nested_[middle];

  Sites odd = 0;
  for (unsigned site = 0; site < kSiteCount; ++site)
    if ((nested_[site] >> site & 1) || module.contents[site].mayBe(Tag::Double))
      odd |= Sites{1} << site;
  for (unsigned site = 0; site < kSiteCount; ++site)
    if (withNested(Sites{1} << site) & odd)
      telling_ |= Sites{1} << site;
}

Sites Nesting::withNested(Sites sites) const {
  Sites all = sites;
  for (; sites != 0; sites &= sites - 1)
    all |= nested_[std::countr_zero(sites)];
  return all;
}

} // namespace rock::rir
