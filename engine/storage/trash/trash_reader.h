#pragma once

#include "engine/formats/records/key_list.h"
#include "engine/formats/records/key_record.h"
#include "engine/formats/records/value_query.h"
#include "engine/storage/trash/edit.h"
#include "engine/storage/trash/records.h"

#include <map>

namespace keyscope {

/// A key that an operation has renamed out of its writers' reach.
struct DetachedKey {
    Bytes name;
    /// Its type, once it is in the trash and is to go. It may be half emptied by then.
    std::optional<KeyType> saved;
};

/// By temporary name.
using DetachedKeys = std::map<Bytes, DetachedKey>;

/// The table of contents of an operation's data file.
struct TrashContents {
    struct Copy {
        qint64 id = 0;
        qint64 expiresAt = 0;
        /// False if the program ended before it learned whether the key was changed.
        bool applied = false;
        /// The expiry that the operation gave the key, in Unix milliseconds; 0 if that is not recorded.
        qint64 givenExpiry = 0;
    };

    /// Side by side. Only whole copies of keys that were, or may have been, changed.
    KeyList keys;
    std::vector<Copy> copies;

    /// Keys that may still be under a temporary name.
    DetachedKeys detached;
    /// The own names of those that were seen to leave theirs. A replica that lagged and has taken over may
    /// still have them there.
    KeyList settled;
    std::vector<Bytes> created;
    std::optional<Edit> edit;
    /// Where the last whole record ends.
    qint64 validSize = 0;
    /// Set if a part could not be read. The rest is listed all the same.
    std::optional<Error> damage;
};

using TrashContentsPtr = std::shared_ptr<const TrashContents>;

// All of these wait for the disk.

Result<TrashContentsPtr> readContents(const QString& dataPath);

/// Reads the pieces of copies.
class CopyReader {
public:
    Status open(const QString& dataPath) { return m_reader.open(dataPath); }

    /// The piece at `offset`, which starts as a copy's id and is moved on. None after the last piece.
    Result<std::optional<Piece>> next(qint64& offset);
    /// The same for as many pieces as make a record, for the copy at `index`. What cannot be read is its
    /// problem.
    KeyRecord nextPart(const TrashContents& contents, size_t index, qint64& offset);
    /// Moves `offset` past a string's pieces that end within `bytes`, unread. Returns how many bytes they
    /// hold.
    qint64 skip(qint64& offset, qint64 bytes);

private:
    RecordReader m_reader;
};

/// A page of a collection's copy for the value view.
Result<ValuePage> readCopyPage(const QString& dataPath, qint64 copyId, qint64 length,
                               const ValueCursor& cursor);
/// The same for a string, as Values pages one.
Result<ValuePage> readCopyBytes(const QString& dataPath, qint64 copyId, qint64 length, qint64 offset,
                                qint64 wholeUpTo);

} // namespace keyscope
