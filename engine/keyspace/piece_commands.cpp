#include "engine/keyspace/piece_commands.h"

#include "engine/base/clock.h"

namespace keyscope {

void addElements(Pipeline& commands, KeyType type, const Bytes& key, std::span<const Element> elements) {
    if (type == KeyType::Stream) {
        for (const Element& entry : elements) {
            Command& add = commands.emplace_back("XADD", key, entry.name);
            for (const Bytes& word : entry.fields.empty() ? std::vector<Bytes>(2) : entry.fields)
                add.add(word);
        }
        return;
    }
    if (elements.empty())
        return;
    const bool sorted = type == KeyType::SortedSet;
    Command& add = commands.emplace_back(type == KeyType::Hash   ? "HSET"
                                         : type == KeyType::List ? "RPUSH"
                                         : type == KeyType::Set  ? "SADD"
                                         : sorted                ? "ZADD"
                                                                 : "APPEND",
                                         key);
    for (const Element& element : elements) {
        if (type == KeyType::Hash || type == KeyType::Set)
            add.add(element.name);
        if (type != KeyType::Set)
            add.add(element.value);
        if (sorted)
            add.add(element.name);
    }
}

Command expireStaged(const Bytes& temporary) {
    return Command("PEXPIRE", temporary, Millis(24h).count());
}

void ValueBuilder::add(Pipeline& commands, const Piece& piece, size_t first, size_t count) {
    const auto all = std::span(piece.content.elements);
    const auto elements = all.subspan(first, std::min(count, all.size() - first));
    if (piece.kind == Piece::Dump) {
        commands.emplace_back("RESTORE", m_key, 0, piece.content.bytes);
    } else if (m_type == KeyType::String) {
        commands.emplace_back("APPEND", m_key, piece.content.bytes);
    } else if (piece.kind == Piece::Elements) {
        addElements(commands, m_type, m_key, elements);
        m_exists |= !elements.empty();
    } else {
        if (m_type == KeyType::Stream && !std::exchange(m_exists, true)) // a stream can be empty
            commands.emplace_back("XADD", m_key, "MAXLEN", 0, "0-1", "", "");
        for (const Element& element : elements)
            addWords(commands, piece.kind, element.fields);
    }
}

void ValueBuilder::addWords(Pipeline& commands, Piece::Kind kind, const std::vector<Bytes>& words) const {
    switch (kind) {
    case Piece::FieldExpiries:
        if (!m_revive || words[1].toLongLong() > m_now)
            commands.emplace_back("HPEXPIREAT", m_key, words[1], "FIELDS", 1, words[0]);
        break;
    case Piece::Groups:
        commands.push_back(words[2].isEmpty() ? Command("XGROUP", "CREATE", m_key, words[0], words[1])
                                              : Command("XGROUP", "CREATE", m_key, words[0], words[1],
                                                        "ENTRIESREAD", words[2]));
        break;
    case Piece::Consumers:
        commands.emplace_back("XGROUP", "CREATECONSUMER", m_key, words[0], words[1]);
        break;
    case Piece::Pending:
        commands.emplace_back("XCLAIM", m_key, words[0], words[1], 0, words[2], "TIME", words[3],
                              "RETRYCOUNT", words[4], "FORCE", "JUSTID");
        break;
    case Piece::DeletedEntries:
        commands.emplace_back("XDEL", m_key, words[0]);
        break;
    default:
        commands.push_back(words[1].isEmpty() ? Command("XSETID", m_key, words[0])
                                              : Command("XSETID", m_key, words[0], "ENTRIESADDED", words[1],
                                                        "MAXDELETEDID", words[2]));
    }
}

} // namespace keyscope
