#pragma once

#include "engine/core/stream_id.h"
#include "engine/embedded/sorted_set.h"

#include <deque>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <variant>

namespace keyscope::embedded {

using String = std::string;
using Hash = Dict<std::string>;
using List = std::deque<std::string>;
using Set = Dict<std::monostate>;

struct Stream {
    using Fields = std::vector<std::string>; // name, value, name, value

    struct Delivery {
        std::string consumer;
        qint64 deliveredAt = 0;
        qint64 count = 1;
    };
    struct Group {
        StreamId lastDelivered;
        qint64 entriesRead = -1; // unknown
        std::set<std::string, std::less<>> consumers;
        std::map<StreamId, Delivery> pending;
    };

    std::map<StreamId, Fields> entries;
    std::map<std::string, Group, std::less<>> groups;
    StreamId lastId;
    StreamId largestDeletedId;
    qint64 entriesAdded = 0;
};

/// What a key holds. Collections are boxed, so that a string key stays small.
class Value {
public:
    template <typename T>
    T* as() {
        if constexpr (std::is_same_v<T, String>) {
            return std::get_if<String>(&m_content);
        } else {
            const auto* box = std::get_if<std::unique_ptr<T>>(&m_content);
            return box ? box->get() : nullptr;
        }
    }

    template <typename T>
    T& become() {
        if constexpr (std::is_same_v<T, String>)
            return m_content.emplace<String>();
        else
            return *m_content.emplace<std::unique_ptr<T>>(std::make_unique<T>());
    }

    /// As TYPE reports it.
    ByteView typeName() const;
    /// Bytes held, estimated from `samples` elements; 0 counts them all.
    size_t memoryUsage(size_t samples);

private:
    std::variant<String, std::unique_ptr<Hash>, std::unique_ptr<List>, std::unique_ptr<Set>,
                 std::unique_ptr<SortedSet>, std::unique_ptr<Stream>>
        m_content;
};

} // namespace keyscope::embedded
