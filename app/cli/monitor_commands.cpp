#include "app/cli/commands.h"
#include "app/cli/output.h"
#include "engine/base/glob.h"
#include "engine/base/platform.h"
#include "engine/client/events/notifications.h"
#include "engine/features/monitor/event_class.h"

#include <QThread>

namespace keyscope::cli {
namespace {

Task<Result<NotificationState>> startListening(Notifications* notifications) {
    co_await notifications->start();
    co_return NotificationState(notifications->state());
}

void printEvent(const KeyEvent& event, const QString& node, bool json) {
    const QDateTime now = QDateTime::currentDateTime();
    if (!json) {
        QStringList cells{now.toString(Qt::ISODateWithMs),
                          event.isTracked() ? "?" : QString::number(event.database),
                          escapeBytes(view(event.event)), keyLine(view(event.key))};
        return printLine((node.isEmpty() ? cells : cells << node).join('\t'));
    }
    QJsonObject object = keyObject(view(event.key));
    object.insert("time", now.toUTC().toString(Qt::ISODateWithMs));
    if (event.event == KeyEvent::flushed)
        object.insert("key", QJsonValue());
    object.insert("database", event.isTracked() ? QJsonValue() : event.database);
    object.insert("event", escapeBytes(view(event.event)));
    object.insert("class", eventClassName(classOfEvent(view(event.event))));
    if (!node.isEmpty())
        object.insert("node", node);
    printJson(object);
}

void printGap(bool json) {
    if (json)
        printJson({{"gap", true}, {"time", QDateTime::currentDateTimeUtc().toString(Qt::ISODateWithMs)}});
    printNote(Text::tr("The subscription was lost, so events may be missing. Trying again."));
}

Status explainTracking(const NotificationState& state) {
    if (state.tracking != Tracking::State::On)
        return Error{ErrorKind::Server,
                     Text::tr("The server does not allow tracking. %1")
                         .arg(state.trackingRefusal.isEmpty() ? state.problem : state.trackingRefusal)};
    printNote(Text::tr("Tracking names the changed keys of all databases. It does not tell the database, or "
                       "what has happened."));
    return Done{};
}

Status explainNotifications(const NotificationState& state, const Status& enabled) {
    using Setting = NotificationState::Setting;
    if (!state.listening)
        return Error{ErrorKind::Server, state.problem};
    if (state.setting == Setting::Unknown)
        printNote(Text::tr("The server's configuration cannot be read. If nothing comes, have %1 set to AE, "
                           "or add --tracking.")
                      .arg(notifySetting));
    else if (!enabled && state.setting != Setting::Full)
        return enabled;
    else if (state.setting == Setting::Off)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("The server's notifications are off. Add --enable to turn them on while this "
                              "runs, or --tracking to do without.")};
    else if (state.setting == Setting::Partial)
        printNote(Text::tr("The server announces only some kinds of change. Add --enable for all."));
    return Done{};
}

} // namespace

ExitCode runWatch(const Context& context) {
    const Arguments::Watching& watching = context.arguments.watching;
    const bool json = context.arguments.json;
    std::atomic<bool> outputClosed = false;
    const auto source = context.open(*context.source);
    if (!source)
        return fail(source.error());
    if ((*source)->address().kind == Address::Kind::File)
        return fail(
            {ErrorKind::InvalidInput, Text::tr("A file never changes, so there is nothing to watch.")});

    Notifications& notifications = (*source)->notifications();
    Connection& connection = (*source)->connection();
    QObject::connect(&notifications, &Notifications::received, &notifications,
                     [&, database = (*source)->address().database](const std::vector<KeyEvent>& events) {
                         for (const KeyEvent& event : events) {
                             const auto matches = [&event](const Bytes& pattern) {
                                 return globMatches(view(pattern), view(event.key));
                             };
                             const bool isWanted = watching.tracking
                                                       ? event.isTracked()
                                                       : watching.allDatabases || event.database == database;
                             if (isWanted && (watching.patterns.empty() || event.event == KeyEvent::flushed ||
                                              std::ranges::any_of(watching.patterns, matches)))
                                 printEvent(event, connection.shardName(event.node), json);
                         }
                         outputClosed = !flushOutput();
                     });

    if (watching.tracking)
        notifications.useTracking(Notifications::TrackingUse::Always);
    Status enabled = watching.enable ? checkUnlocked(**source) : Done{};
    if (watching.enable && enabled)
        enabled = notifications.enable().result();
    const auto state = connection.scope().request([&] { return startListening(&notifications); }).result();
    Status status = state ? Status(Done{}) : state.error();
    if (status)
        status = watching.tracking ? explainTracking(*state) : explainNotifications(*state, enabled);
    if (status) {
        QObject::connect(&notifications, &Notifications::lost, &notifications, [json] { printGap(json); });
        printNote(Text::tr("Watching %1. Ctrl+C ends it.").arg((*source)->address().displayName()));
    }
    while (status && !wasInterrupted() && !outputClosed)
        QThread::msleep(20);
    if (notifications.hasChangedSetting()) {
        const auto restored = notifications.putSettingBack().result();
        if (restored && !*restored)
            printNote(
                Text::tr("Somebody else has changed %1 since, so it is left as it is.").arg(notifySetting));
        keepFirstError(status, restored ? Status(Done{}) : restored.error());
    }
    return status ? Succeeded : fail(status.error());
}

} // namespace keyscope::cli
