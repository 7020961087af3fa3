#pragma once

namespace rock::rir {

/// What a Function or a Module knows of its analyses: only that it owns them. See
/// frontend/optimiser/analysis/analyses.h.
class AnalysisCache {
public:
  virtual ~AnalysisCache() = default;
};

} // namespace rock::rir
