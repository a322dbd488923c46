#include "engine/embedded/server/journal.h"

#include "engine/formats/snapshot/aof_writer.h"

namespace keyscope::embedded {

void Journal::add(int database, Words words) {
    if (!m_enabled)
        return;
    if (++m_unitCommands == 2)
        m_text.insert(m_unitStart, "*1\r\n$5\r\nMULTI\r\n");
    if (std::exchange(m_database, database) != database) {
        const Digits index{qint64{database}};
        snapshot::appendCommand(m_text, std::array<ByteView, 2>{"SELECT", index});
    }
    snapshot::appendCommand(m_text, words);
}

void Journal::endUnit() {
    if (std::exchange(m_unitCommands, 0) > 1)
        m_text += "*1\r\n$4\r\nEXEC\r\n";
    m_unitStart = m_text.size();
}

void Journal::dropFinished() {
    m_text.erase(0, std::exchange(m_unitStart, 0));
    if (m_text.empty() && m_text.capacity() > (1 << 20))
        m_text.shrink_to_fit();
}

} // namespace keyscope::embedded
