#pragma once

#include "engine/embedded/data/value.h"

#include <map>
#include <set>
#include <string>
#include <vector>

namespace keyscope::embedded {

/// When the fields of one hash expire. A moment of 0 is never.
class FieldExpiries {
public:
    bool empty() const { return m_byField.empty(); }
    size_t memory() const { return m_memory; }
    UnixMillis first() const { return empty() ? 0 : m_byMoment.begin()->first; }

    UnixMillis of(ByteView field) const {
        const auto found = m_byField.find(field);
        return found == m_byField.end() ? 0 : found->second;
    }

    void set(ByteView field, UnixMillis moment) {
        constexpr size_t treeNode = 72;
        const size_t cost = 2 * allocatedSize(treeNode + field.size());
        if (const auto found = m_byField.find(field); found != m_byField.end()) {
            m_byMoment.erase({found->second, found->first});
            m_byField.erase(found);
            m_memory -= cost;
        }
        if (moment != 0) {
            m_byField.emplace(field, moment);
            m_byMoment.emplace(moment, field);
            m_memory += cost;
        }
    }

    /// At most `limit` of the fields whose moment lies before `now`.
    std::vector<std::string> due(UnixMillis now, size_t limit) const {
        std::vector<std::string> fields;
        for (const auto& [moment, field] : m_byMoment) {
            if (moment >= now || fields.size() == limit)
                break;
            fields.push_back(field);
        }
        return fields;
    }

private:
    std::map<std::string, UnixMillis, std::less<>> m_byField;
    std::set<std::pair<UnixMillis, std::string>> m_byMoment;
    size_t m_memory = 0;
};

} // namespace keyscope::embedded
