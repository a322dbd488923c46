#pragma once

#include "engine/browse/key_list.h"
#include "engine/connection/job_link.h"

namespace keyscope {

/// The keys that have one of the names, prefixes or patterns, and pass the filter.
struct KeySelection {
    /// Never patterns, whatever they hold.
    std::shared_ptr<const KeyList> names;
    /// The empty prefix selects the whole database.
    std::vector<Bytes> prefixes;
    std::vector<Bytes> patterns;
    FactFilter filter;
    /// The names come from folders or a file, and were not picked one by one.
    bool bulk = false;

    static KeySelection ofNames(const std::vector<Bytes>& names);
    bool isEverything() const;
    /// The names, prefixes and patterns in words.
    QString describeNames() const;
    /// Whether it is one key, asked for by its name.
    bool isSingleKey() const {
        return names && names->size() == 1 && prefixes.empty() && patterns.empty() && !bulk;
    }
};

using SelectionSink = std::function<void(ByteView name, const KeyFacts& facts)>;

/// Finds the selected keys that exist, each once. Without a probe, scanned keys come with no facts.
Task<Status> selectKeys(JobLink::Setup setup, KeySelection selection, std::optional<FactProbe> probe,
                        SelectionSink sink);

} // namespace keyscope
