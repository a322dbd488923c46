#pragma once

#include "engine/features/console/command_check.h"

class QWidget;

namespace keyscope::ui {

/// Asks before a command that can do harm. Without `goGently` it offers only to go on or not.
void askAbout(QWidget* parent, const Caution& caution, const QString& place,
              const std::function<void()>& goOn, const std::function<void()>& goGently);

} // namespace keyscope::ui
