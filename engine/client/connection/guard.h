#pragma once

#include "engine/base/result.h"
#include "engine/formats/resp/command.h"

#include <QScopeGuard>
#include <QSet>

#include <atomic>
#include <mutex>

namespace keyscope {

/// Enforces read-only mode for every link of a connection.
class Guard {
public:
    /// What the guard has to remember of one link.
    struct Transaction {
        bool open = false;
        bool holdsWrite = false;
    };

    // Any thread.
    void setReadOnly(bool readOnly) { m_readOnly = readOnly; }
    /// Makes it read-only, unless work that writes is under way. Returns whether it is read-only now.
    bool lockIfIdle();
    /// For work that writes: lockIfIdle() waits until the returned guard has gone.
    [[nodiscard]] auto holdOpen() {
        const std::scoped_lock lock(m_mutex);
        ++m_holders;
        return qScopeGuard([this] {
            const std::scoped_lock again(m_mutex);
            --m_holders;
        });
    }
    /// For good: setReadOnly(false) no longer lifts it.
    void seal() { m_sealed = true; }
    bool isSealed() const { return m_sealed; }
    bool readOnly() const { return m_readOnly || m_sealed; }
    bool canUnlock() const { return m_readOnly && !m_sealed; }
    /// For work that should not even begin in read-only mode.
    Status checkWritable() const;

    // Engine thread.
    /// In read-only mode, refuses a pipeline unless each command is known to change nothing. Otherwise it
    /// says whether sending it may change something.
    Result<bool> admit(const Pipeline& pipeline, Transaction& transaction) const;
    /// For a command that the server itself flags as a read: "name" or "name|subcommand", in lower case.
    void trust(const Bytes& name) { m_trusted.insert(name); }

private:
    bool isHarmless(const Command& command) const;

    std::atomic<bool> m_readOnly = false;
    std::atomic<bool> m_sealed = false;
    std::mutex m_mutex;
    int m_holders = 0;
    QSet<Bytes> m_trusted;
};

} // namespace keyscope
