#pragma once

#include "engine/client/events/command_stream.h"

#include <QWidget>

namespace keyscope::ui {

struct MonitorQuestion {
    QString sourceName;
    QString suggestedTime;
    Millis longest = longestMonitoring;
    bool asksForText = false;
};

/// Warns of MONITOR, and asks for how long it is to run. `start` also gets the text to look for, if that is
/// asked.
void askToMonitor(QWidget* parent, const MonitorQuestion& question,
                  const std::function<void(Millis, const Bytes&)>& start);

} // namespace keyscope::ui
