#pragma once

#include "engine/client/events/notifications.h"
#include "engine/source/source.h"

#include <QWidget>

namespace keyscope::ui {

/// The server's `notify-keyspace-events` in plain words. It can only add to it.
void editNotifications(QWidget* parent, Notifications& notifications, const NotificationState& state,
                       const QString& sourceName);

/// Before a source closes. Calls `proceed` unless the user cancels.
void offerToPutBack(QWidget* parent, Source& source, const std::function<void()>& proceed);

/// Why no or not all notifications come: a title and what to do. Both are empty if all do.
std::pair<QString, QString> explainSilence(const NotificationState& state);

class Banner;

/// The same in a banner, with `enable` as its button.
void showSilence(Banner* banner, const NotificationState& state, QAction* enable);

} // namespace keyscope::ui
