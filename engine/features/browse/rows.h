#pragma once

#include "engine/keyspace/key_facts.h"

namespace keyscope {

/// Names a row wherever it has moved: a key by its name, a folder by its prefix with the separator.
struct RowId {
    Bytes name;
    bool isFolder = false;

    bool operator==(const RowId&) const = default;
    bool operator<(const RowId& other) const {
        return name != other.name ? name < other.name : isFolder < other.isFolder;
    }
};

struct Row {
    RowId id;
    /// The part of the name that the row shows.
    Bytes label;
    int depth = 0;
    bool expanded = false;
    bool selected = false;
    bool current = false;
    qint64 keyCount = 0;
    /// Of a measured folder.
    std::optional<qint64> totalBytes;
    /// Of a key, once they have been fetched.
    std::optional<KeyFacts> facts;
    /// When a notification last touched the key, or a key that the folder hides.
    std::optional<Instant> changedAt;
};

/// Rows by number, without any of them being stored as such.
class RowSource {
public:
    struct Place {
        qint64 row = 0;
        /// False: the row is gone or hidden, and this is the one that stands where it would.
        bool exact = false;
    };

    virtual ~RowSource() = default;
    virtual qint64 rowCount() const = 0;
    /// `row` must be below rowCount().
    virtual RowId idAt(qint64 row) const = 0;
    virtual Row rowAt(qint64 row) const = 0;
    virtual Place locate(const RowId& id) const = 0;
};

} // namespace keyscope
