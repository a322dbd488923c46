#include "engine/client/connection/guard.h"

#include "engine/formats/resp/command_traits.h"

namespace keyscope {

bool Guard::isHarmless(const Command& command) const {
    if (changesNothing(command))
        return true;
    if (m_trusted.isEmpty())
        return false;
    const auto& words = command.words();
    const Bytes name = words.front().toLower();
    return m_trusted.contains(name) ||
           (words.size() > 1 && m_trusted.contains(name + '|' + words[1].toLower()));
}

Result<bool> Guard::admit(const Pipeline& pipeline, Transaction& transaction) const {
    Transaction after = transaction;
    bool hasWrite = false;
    bool takesEffect = false;
    for (const Command& command : pipeline) {
        // A transaction is as harmless as the commands in it, whenever they were queued.
        const bool executes = isNamed(command, "EXEC");
        const bool writes = executes ? after.holdsWrite : !isHarmless(command);
        hasWrite |= writes;
        after.holdsWrite |= writes && after.open;
        if (endsTransaction(command))
            after = {};
        else if (isNamed(command, "MULTI"))
            after.open = true;
        takesEffect |= writes && !after.open;
    }
    if (const Status writable = hasWrite ? checkWritable() : Done{}; !writable)
        return writable.error();
    transaction = after;
    return takesEffect;
}

bool Guard::lockIfIdle() {
    const std::scoped_lock lock(m_mutex);
    if (m_holders == 0)
        m_readOnly = true;
    return readOnly();
}

Status Guard::checkWritable() const {
    if (m_sealed)
        return Error{ErrorKind::ReadOnly, Text::tr("This connection is read-only and cannot be unlocked.")};
    if (m_readOnly)
        return Error{ErrorKind::ReadOnly,
                     Text::tr("This connection is read-only. Unlock it to make changes.")};
    return Done{};
}

} // namespace keyscope
