#pragma once

#include "engine/features/analysis/accumulator.h"

#include <unordered_set>

namespace keyscope {

/// Takes deleted keys out of an analysis. Their sizes may have changed since it was made, so no sum goes
/// below zero.
class Remainder {
public:
    Remainder(Analysis analysis, BigKeyLimits limits)
        : m_analysis(std::move(analysis)), m_limits(limits), m_rows(m_analysis) {}

    /// `node` is the number of the key's node. Its idle time is the least that it can have had.
    void drop(const MeasuredKey& key, int node);
    /// Ends the work.
    Analysis result();

private:
    void dropListed();
    void dropEmptyRows();

    Analysis m_analysis;
    BigKeyLimits m_limits;
    PrefixRows m_rows;
    std::unordered_set<ByteView> m_names;
};

} // namespace keyscope
