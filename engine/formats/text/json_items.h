#pragma once

#include "engine/formats/text/text_lines.h"
#include <optional>

namespace keyscope {

/// Cuts JSON of any size into items, and holds one at a time. It checks only what stands between them.
class JsonItems {
public:
    enum class Layout {
        /// Each item ends with its line, so a broken one harms no other.
        Lines,
        /// Values in arrays, or one after another.
        Values,
        /// The members of such values, which must be objects. An item is `"name": value`.
        Members,
    };

    JsonItems(TextLines& text, Layout layout) : m_source(text), m_layout(layout) {}

    /// None after the last. The view is valid until the next call.
    Result<std::optional<ByteView>> next();
    /// Where the item begins.
    qint64 line() const { return m_itemLine; }
    /// Of a member: which object it is in, from 0.
    qint64 object() const { return m_objects - 1; }
    bool isInArray() const { return m_inArray; }

private:
    /// Returns false if the text ends before that many more bytes.
    Result<bool> need(size_t count);
    /// Returns false at the end of the text.
    Result<bool> findItem();
    /// Returns false if the byte is no bracket around items.
    bool takeBracket(char byte);
    Result<size_t> measureItem();
    void countLine(size_t at);

    TextLines& m_source;
    Layout m_layout;
    std::string m_text;
    size_t m_at = 0;
    qint64 m_line = 1;
    qint64 m_itemLine = 0;
    qint64 m_objects = 0;
    bool m_inArray = false;
    bool m_inObject = false;
};

} // namespace keyscope
