#include "engine/formats/snapshot/input.h"

#include "engine/base/checksum.h"

#include <QIODevice>

#include <algorithm>

namespace keyscope::snapshot {

void damaged(const QString& reason) {
    throw Stop{Stop::Cause::Damaged, reason};
}

void Input::require(quint64 count) const {
    if (count > remaining())
        throw Stop{Stop::Cause::Cut, Text::tr("the file ends in the middle of a record")};
}

ByteView Input::peek(quint64 count) {
    count = std::min(count, remaining());
    if (count > m_window.size() - m_position)
        refill(count);
    return m_window.substr(m_position, count);
}

quint64 Input::checksum() {
    m_checksum = crc64Of(m_window.substr(m_summed, m_position - m_summed), m_checksum);
    m_summed = m_position;
    return m_checksum;
}

void Input::refill(quint64 count) {
    constexpr quint64 usualWindow = 256 * 1024;
    require(count);
    checksum();
    m_buffer.erase(0, m_position);
    m_windowOffset += std::exchange(m_position, 0);
    m_summed = 0;
    m_window = {};

    const size_t kept = m_buffer.size();
    m_buffer.resize(std::min(std::max(count, usualWindow), remaining()));
    const auto wanted = static_cast<qint64>(m_buffer.size() - kept);
    const qint64 got = m_file->read(m_buffer.data() + kept, wanted);
    if (got != wanted)
        throw Stop{Stop::Cause::Unreadable,
                   got < 0 ? m_file->errorString() : Text::tr("the file shrank while it was read")};
    m_window = m_buffer;
    if (onProgress)
        onProgress();
}

} // namespace keyscope::snapshot
