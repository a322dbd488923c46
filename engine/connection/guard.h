#pragma once

#include "engine/core/result.h"
#include "engine/resp/command.h"

#include <atomic>

namespace keyscope {

/// Enforces read-only mode for every link of a connection. Thread-safe.
class Guard {
public:
    void setReadOnly(bool readOnly) { m_readOnly = readOnly; }
    bool readOnly() const { return m_readOnly; }

    /// In read-only mode, refuses a pipeline unless each command is known to change nothing.
    Status check(const Pipeline& pipeline) const;
    /// For work that should not even begin in read-only mode.
    Status checkWritable() const;

private:
    std::atomic<bool> m_readOnly = false;
};

} // namespace keyscope
