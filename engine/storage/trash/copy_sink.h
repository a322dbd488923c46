#pragma once

#include "engine/base/completion.h"
#include "engine/base/result.h"
#include "engine/storage/trash/records.h"

namespace keyscope {

/// Takes copies of keys piece by piece: the trash, or an export.
class CopySink {
public:
    virtual ~CopySink() = default;

    /// Returns the copy's id. Nothing else may be added until endCopy(), unless the copy is given up.
    virtual qint64 beginCopy(const CopyHeader& header) = 0;
    virtual void add(const Piece& piece) = 0;
    virtual void endCopy(qint64 length) = 0;
    /// Keeps memory flat: passes on what has piled up, if much has.
    virtual Task<Status> spill() = 0;
};

} // namespace keyscope
