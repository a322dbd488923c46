#pragma once

#include "engine/features/browse/browse_state.h"

namespace keyscope {

/// Keeps the tree's filter applied: names in slices of time, type and TTL by asking the server.
class TreeFilter {
public:
    explicit TreeFilter(BrowseState& state) : m_state(state) {}

    void setFilter(NameFilter names, FactFilter facts);
    /// Judges every key anew.
    void restart();
    /// Starts on the keys that wait for the filter, if there are any.
    void wake();

    bool isFiltering() const { return !m_names.matchesAll() || !m_facts.isEmpty(); }
    /// True from a change of filter or separator until every key has been judged once.
    bool isBusy() const { return m_busy; }

    /// Changes whenever the keys are judged anew.
    quint64 version() const { return m_version; }
    const std::optional<Error>& failure() const { return m_failure; }

    /// Called when isBusy() turns false.
    std::function<void()> onSettled;

private:
    Task<> run(JobPtr job);
    Task<Status> filterKeys(JobPtr job);
    void applyVerdicts(const std::vector<Bytes>& names, const Replies& replies);
    void settle();

    BrowseState& m_state;
    NameFilter m_names;
    FactFilter m_facts;
    JobPtr m_job; // set while it runs
    bool m_busy = false;
    quint64 m_version = 0;
    std::optional<Error> m_failure;
};

} // namespace keyscope
