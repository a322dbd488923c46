#pragma once

#include "engine/features/editing/backup.h"
#include "engine/features/editing/outcome.h"

namespace keyscope {

/// A rename, a move to another database or a duplicate.
struct Transfer {
    KeyRef from;
    KeyRef to;
    bool keepsOriginal = false;
    /// A key in the way goes to the trash. Without this, it makes a conflict.
    bool replace = false;

    QString describe() const;
};

/// Carries one out: by the server's own command where there is a gentle one, and else piece by piece under a
/// temporary name. Either way nobody sees half a value.
class TransferRun {
public:
    /// `scratch` is where the value is kept on its way. `trash` takes the key that is replaced.
    TransferRun(JobLink::Setup setup, Transfer transfer, TrashStore scratch, TrashWriter& trash)
        : m_setup(std::move(setup)), m_transfer(std::move(transfer)), m_scratch(std::move(scratch)),
          m_trash(trash) {}

    /// False if the name is taken.
    Task<Result<bool>> run();
    /// True also if that is not known.
    bool hasWritten() const { return m_written; }

private:
    /// None if the server has no command for it, or withholds it.
    Task<Result<std::optional<bool>>> useServerCommand(ListedKey source);
    Task<Result<bool>> copyInPieces();
    /// Builds the value under m_temporary, and gives its expiry.
    Task<Result<qint64>> stage(TrashWriter* scratch);
    Task<Result<bool>> moveIn(Bytes staged, Pipeline beforehand);
    Task<Result<bool>> replaceWith(Bytes staged, Pipeline beforehand);
    Task<Status> removeOriginal();
    /// Notes whether a write that failed so may have been made.
    Error afterWriting(const Error& error);

    JobLink::Setup m_setup;
    Transfer m_transfer;
    TrashStore m_scratch;
    TrashWriter& m_trash;
    std::optional<JobLink> m_source;
    std::optional<JobLink> m_target;
    Capabilities m_capabilities;
    ListedKey m_key;
    Bytes m_temporary;
    bool m_taken = false;
    bool m_written = false;
};

} // namespace keyscope
