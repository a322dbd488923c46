#include "engine/connection/guard.h"

#include <QSet>

#include <algorithm>

namespace keyscope {
namespace {

bool changesNothing(const Command& command) {
    static const QSet<Bytes> harmless{
        "AUTH", "CLIENT SETNAME", "COMMAND INFO", "CONFIG GET", "DBSIZE", "DUMP", "HPEXPIRETIME",
        "PEXPIRETIME", "TIME", "EXISTS", "GET", "GETRANGE", "HLEN", "HSCAN", "INFO", "LLEN", "LRANGE",
        "MEMORY USAGE", "OBJECT IDLETIME", "PING", "PSUBSCRIBE", "PTTL", "PUNSUBSCRIBE", "RANDOMKEY", "SCAN",
        "SCARD", "SELECT", "SSCAN", "STRLEN", "TYPE", "XLEN", "XRANGE", "ZCARD", "ZRANGE",
        // A transaction is as harmless as the commands in it.
        "WATCH", "UNWATCH", "MULTI", "DISCARD"};
    const auto& words = command.words();
    const Bytes name = words.front().toUpper();
    return harmless.contains(name) ||
           (words.size() > 1 && harmless.contains(name + ' ' + words[1].toUpper()));
}

} // namespace

Status Guard::check(const Pipeline& pipeline) const {
    return !m_readOnly || std::ranges::all_of(pipeline, changesNothing) ? Done{} : checkWritable();
}

Status Guard::checkWritable() const {
    if (m_readOnly)
        return Error{ErrorKind::ReadOnly, Text::tr("This source is read-only. Unlock it to make changes.")};
    return Done{};
}

} // namespace keyscope
