#pragma once

#include "engine/formats/codecs/decoding.h"
#include "engine/formats/records/key_record.h"

namespace keyscope {

// What Inspector::readKey() gives, as text. These take time in proportion to the value.

struct KeyText {
    /// A format's id or, for a collection whose elements have several, "mixed".
    QString format;
    /// Of a string, outermost first.
    QStringList layers;
    QString text;
    /// What is not shown as it was asked for.
    QStringList problems;
};

enum class ScoreStyle { Number, Date, Geo };

/// A string decoded, or a collection as one document with each element decoded. A hash and a set are sorted
/// by name.
Result<KeyText> describeKey(const KeyRecord& record, const Reading& reading,
                            ScoreStyle scores = ScoreStyle::Number);

/// Whether two keys hold the same bytes or the same elements, whatever their names and expiries.
bool haveSameValue(const KeyRecord& left, const KeyRecord& right);

/// The lines for redis-cli's prompt that make this key, with its TTL.
Result<QString> asCommands(const KeyRecord& record);

/// The moment that a score stands for, if it looks like Unix seconds or milliseconds from 2001 to 2099.
std::optional<qint64> unixMillisOf(const Bytes& score);

} // namespace keyscope
