#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <QRegularExpression>

namespace keyscope {

/// Tests key names against what the user typed. The default one matches all.
class NameFilter {
public:
    enum class Mode { Contains, Glob, Regex };

    /// Contains ignores ASCII case unless the text has a capital letter. For Glob the text is the pattern as
    /// Redis takes it.
    static Result<NameFilter> make(Mode mode, const Bytes& text);

    bool matchesAll() const { return m_text.isEmpty(); }
    bool matches(ByteView name) const;
    /// The same test as a pattern for SCAN MATCH. A regular expression has none.
    std::optional<Bytes> toGlob() const;

private:
    bool containsIgnoringCase(ByteView name) const;

    Mode m_mode = Mode::Contains;
    Bytes m_text;
    bool m_ignoreCase = false;
    QRegularExpression m_regex;
};

} // namespace keyscope
