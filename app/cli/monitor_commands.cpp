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
        QStringList cells{now.toString(Qt::ISODateWithMs), QString::number(event.database),
                          escapeBytes(view(event.event)), keyLine(view(event.key))};
        return printLine((node.isEmpty() ? cells : cells << node).join('\t'));
    }
    QJsonObject object = keyObject(view(event.key));
    object.insert("time", now.toUTC().toString(Qt::ISODateWithMs));
    object.insert("database", event.database);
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

} // namespace

ExitCode runWatch(const Context& context) {
    using Setting = NotificationState::Setting;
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
    QObject::connect(
        &notifications, &Notifications::received, &notifications,
        [&, database = (*source)->address().database](const std::vector<KeyEvent>& events) {
            for (const KeyEvent& event : events) {
                const auto matches = [&event](const Bytes& pattern) {
                    return globMatches(view(pattern), view(event.key));
                };
                if ((watching.allDatabases || event.database == database) &&
                    (watching.patterns.empty() || std::ranges::any_of(watching.patterns, matches)))
                    printEvent(event, connection.shardName(event.node), json);
            }
            outputClosed = !flushOutput();
        });

    Status enabled = watching.enable ? checkUnlocked(**source) : Done{};
    if (watching.enable && enabled)
        enabled = notifications.enable().result();
    const auto state = connection.scope().request([&] { return startListening(&notifications); }).result();
    Status status = !state              ? state.error()
                    : !state->listening ? Error{ErrorKind::Server, state->problem}
                                        : Status(Done{});
    if (status && state->setting == Setting::Unknown)
        printNote(Text::tr("The server's configuration cannot be read. If nothing comes, have %1 set to AE.")
                      .arg(notifySetting));
    else if (status && !enabled && state->setting != Setting::Full)
        status = enabled;
    else if (status && state->setting == Setting::Off)
        status = Error{
            ErrorKind::InvalidInput,
            Text::tr("The server's notifications are off. Add --enable to turn them on while this runs.")};
    else if (status && state->setting == Setting::Partial)
        printNote(Text::tr("The server announces only some kinds of change. Add --enable for all."));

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
