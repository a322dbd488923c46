#pragma once

#include "engine/features/browse/values/values.h"
#include "engine/features/editing/editing.h"
#include "tests/support/backend.h"

namespace keyscope::test {

inline KeyRef inFirst(const Bytes& name) {
    return {0, name};
}

Result<EditOutcome> attempt(const Backend& backend, const Edit& edit);
/// An edit that must be saved. Returns its trash id.
QString save(const Backend& backend, const Edit& edit);
QString save(const Backend& backend, const Transfer& transfer);
/// An edit that must meet a conflict.
Conflict conflictOf(const Backend& backend, const Edit& edit);
/// Undoes an operation where it was done. Returns counts().
QString undoEdit(const Backend& backend, const QString& trashId, const UndoOptions& options = {});

ValuePage firstPage(const Backend& backend, const Bytes& key, KeyType type, const ValueQuery& query = {});
/// The edit that changes an element of a list as it is now or, without a value, removes it.
Edit listEdit(const Backend& backend, const Bytes& key, size_t index, const std::optional<Bytes>& value);
/// The items of a reply, between spaces.
Bytes joined(const Reply& reply);

} // namespace keyscope::test
