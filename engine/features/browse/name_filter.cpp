#include "engine/features/browse/name_filter.h"

#include "engine/base/glob.h"

#include <QtEndian>

#include <algorithm>
#include <bit>

namespace keyscope {
namespace {

bool isLowerAscii(char byte) {
    return byte >= 'a' && byte <= 'z';
}

} // namespace

Result<NameFilter> NameFilter::make(Mode mode, const Bytes& text) {
    NameFilter filter;
    filter.m_mode = mode;
    filter.m_text = text;
    filter.m_ignoreCase =
        std::ranges::any_of(filter.m_text, isLowerAscii) &&
        std::ranges::all_of(filter.m_text, [](char byte) { return byte == toLowerAscii(byte); });
    if (mode == Mode::Regex) {
        if (const QRegularExpression typed(toText(view(text))); !typed.isValid())
            return Error{ErrorKind::InvalidInput,
                         Text::tr("Not a valid regular expression: %1.").arg(typed.errorString())};
        // The limit makes a pattern that backtracks without end miss instead of hanging the engine.
        filter.m_regex = QRegularExpression("(*LIMIT_MATCH=100000)" + toText(view(text)),
                                            QRegularExpression::DotMatchesEverythingOption);
    }
    return filter;
}

bool NameFilter::matches(ByteView name) const {
    if (matchesAll())
        return true;
    switch (m_mode) {
    case Mode::Contains:
        return m_ignoreCase ? containsIgnoringCase(name) : name.find(view(m_text)) != ByteView::npos;
    case Mode::Glob:
        return globMatches(view(m_text), name);
    case Mode::Regex:
        // Names that are not UTF-8 are read byte for byte, so that \xff finds that byte.
        const auto size = static_cast<qsizetype>(name.size());
        return m_regex
            .match(isUtf8(name) ? QString::fromUtf8(name.data(), size)
                                : QString::fromLatin1(name.data(), size))
            .hasMatch();
    }
    return false;
}

bool NameFilter::containsIgnoringCase(ByteView name) const {
    const ByteView needle = view(m_text);
    if (name.size() < needle.size())
        return false;
    const auto matchesAt = [&](size_t at) {
        return std::ranges::equal(name.substr(at, needle.size()), needle, {}, toLowerAscii);
    };
    const size_t starts = name.size() - needle.size() + 1;
    if (starts < 8) {
        for (size_t at = 0; at < starts; ++at) {
            if (matchesAt(at))
                return true;
        }
        return false;
    }

    // Eight starts at a time: a zero byte marks one where the first and the last letter both fit.
    constexpr quint64 ones = 0x0101010101010101;
    const auto misfits = [&](size_t at, char letter) {
        return (qFromLittleEndian<quint64>(name.data() + at) ^ (ones * static_cast<uchar>(letter))) &
               ~(ones * 0x20);
    };
    for (size_t next = 0; next < starts; next += 8) {
        const size_t at = std::min(next, starts - 8);
        const quint64 word = misfits(at, needle.front()) | misfits(at + needle.size() - 1, needle.back());
        for (quint64 zeros = (word - ones) & ~word & (ones * 0x80); zeros != 0; zeros &= zeros - 1) {
            if (matchesAt(at + static_cast<size_t>(std::countr_zero(zeros)) / 8))
                return true;
        }
    }
    return false;
}

std::optional<Bytes> NameFilter::toGlob() const {
    if (matchesAll())
        return "*";
    if (m_mode == Mode::Regex)
        return std::nullopt;
    if (m_mode == Mode::Glob)
        return m_text;
    Bytes pattern = "*";
    for (const char byte : m_text) {
        const Bytes letter(1, byte);
        pattern += m_ignoreCase && isLowerAscii(byte) ? '[' + letter + letter.toUpper() + ']'
                                                      : escapeGlob(view(letter));
    }
    return pattern + '*';
}

} // namespace keyscope
