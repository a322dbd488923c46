#pragma once

#include "engine/features/editing/editing.h"

#include <QWidget>

namespace keyscope::ui {

enum class SaveEnd { Saved, Cancelled, Discarded };

/// Saves an edit. If the server no longer has what it was made from, shows both versions and lets the user
/// choose; Discarded is offered only if `discardable`. `done` is not called once `parent` has gone.
void saveEdit(QWidget* parent, Editing& editing, const Edit& edit, bool discardable,
              const std::function<void(const Result<SaveEnd>&)>& done);

} // namespace keyscope::ui
