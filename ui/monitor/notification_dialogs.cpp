#include "ui/monitor/notification_dialogs.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/client/connection/connection.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/pending_dialog.h"

namespace keyscope::ui {

void editNotifications(QWidget* parent, Notifications& notifications, const NotificationState& state,
                       const QString& sourceName) {
    if (state.setting == NotificationState::Setting::Unknown) {
        auto* dialog = new FormDialog(
            parent, "enableDialog", Text::tr("Notifications"), Text::tr("Close"),
            Text::tr(
                "%1 does not let Keyscope read or change its configuration. Keyscope listens all the same. "
                "To get every change, have notify-keyspace-events set to AE: in redis.conf, by an "
                "administrator's "
                "CONFIG SET or, on a managed service, in its console or parameter group.")
                .arg(sourceName));
        dialog->makeReadOnly();
        return dialog->open();
    }
    auto* dialog = new RequestDialog(
        parent, "enableDialog", Text::tr("Notifications"), Text::tr("Turn On"),
        Text::tr(
            "What %1 announces, to all its clients (notify-keyspace-events). Keyscope only adds: what is on "
            "stays on, because other applications may need it. Each kind costs the server a little time.")
            .arg(sourceName));
    dialog->setMinimumWidth(600);
    const std::initializer_list<std::pair<char, QString>> kinds{
        {'g', Text::tr("Deletions, renames and changes of TTL")},
        {'$', Text::tr("Writes to strings")},
        {'x', Text::tr("Keys that expire")},
        {'h', Text::tr("Writes to hashes")},
        {'e', Text::tr("Keys that are evicted")},
        {'l', Text::tr("Writes to lists")},
        {'d', Text::tr("Writes by modules")},
        {'s', Text::tr("Writes to sets")},
        {'n', Text::tr("New keys, as an event of their own")},
        {'z', Text::tr("Writes to sorted sets")},
        {'m', Text::tr("Reads that find no key (many)")},
        {'t', Text::tr("Writes to streams")}};
    const NotifyFlags usual = NotifyFlags::from("A");
    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(24);
    grid->setVerticalSpacing(space::small);
    grid->setContentsMargins(0, 0, 0, space::medium);
    std::vector<std::pair<char, QCheckBox*>> boxes;
    for (const auto& [letter, text] : kinds) {
        QCheckBox* box = makeCheckBox(text, "");
        box->setObjectName(QString("announce-%1").arg(letter));
        box->setChecked(state.letters.contains(letter) || usual.has(letter));
        box->setEnabled(!state.letters.contains(letter));
        grid->addWidget(box, static_cast<int>(boxes.size()) / 2, static_cast<int>(boxes.size()) % 2);
        boxes.emplace_back(letter, box);
    }
    dialog->form()->addRow(grid);
    dialog->form()->addRow(
        makeParagraph(Text::tr("Greyed-out events are already on. A live key tree needs all except new keys "
                               "and reads. When you disconnect, Keyscope offers to restore the setting."),
                      "small"));
    dialog->request = [=, &notifications]() -> Result<QFuture<Status>> {
        Bytes letters;
        for (const auto& [letter, box] : boxes)
            letters += box->isChecked() ? Bytes(1, letter) : Bytes();
        if (NotifyFlags::from(view(letters)).hasAll("A")) // which older servers take too
            letters = 'A' + letters.removeIf([usual](char letter) { return usual.has(letter); });
        if (letters.isEmpty())
            return Error{ErrorKind::InvalidInput, Text::tr("Tick the events to turn on.")};
        return notifications.enable(letters);
    };
    dialog->open();
}

void offerToPutBack(QWidget* parent, Source& source, const std::function<void()>& proceed) {
    auto* dialog = new RequestDialog(
        parent, "putBackDialog", Text::tr("Restore the Notification Setting?"),
        source.connection().guard().canUnlock() ? Text::tr("Unlock and Restore") : Text::tr("Restore"),
        Text::tr("Keyscope has turned on notifications on %1. It can put the setting back as it was, unless "
                 "somebody else has changed it since.")
            .arg(source.address().displayName()));
    QPushButton* leave = makeButton(Text::tr("Leave Them On"), "leaveOn");
    dialog->addFooterButton(leave);
    dialog->request = [&source]() -> Result<QFuture<Status>> {
        source.setReadOnly(false);
        return source.notifications().putSettingBack().then([](const Result<bool>& restored) -> Status {
            if (restored && !*restored)
                return Error{
                    ErrorKind::Server,
                    Text::tr("Somebody else has changed the setting since, so it is left as it is.")};
            return restored ? Status(Done{}) : restored.error();
        });
    };
    QObject::connect(leave, &QPushButton::clicked, dialog, &QDialog::accept);
    QObject::connect(dialog, &QDialog::accepted, parent, proceed, Qt::QueuedConnection);
    dialog->open();
}

std::pair<QString, QString> explainSilence(const NotificationState& state) {
    using Setting = NotificationState::Setting;
    if (state.tracking == Tracking::State::On && !state.announces())
        return {Text::tr("Only names are known"),
                Text::tr("Without notifications, Keyscope follows changes with CLIENT TRACKING. That reports "
                         "neither the database nor the kind of change, merges rapid changes to a key, and "
                         "misses SWAPDB and consumer groups.")};
    if (state.tracking == Tracking::State::TooBusy && !state.announces())
        return {Text::tr("Too many writes to follow"),
                Text::tr("Over %1 keys change a second, so Keyscope has stopped tracking them to spare the "
                         "server. It tries again "
                         "later, and rescans the tree meanwhile.")
                    .arg(formatCount(Tracking::mostPerSecond))};
    if (!state.listening && !state.problem.isEmpty())
        return {Text::tr("Not listening"), state.problem};
    if (state.setting == Setting::Off)
        return {
            Text::tr("Notifications are off"),
            Text::tr(
                "This server does not announce changes to its keys. Keyscope changes that only if you ask.")};
    if (state.setting == Setting::Partial)
        return {Text::tr("Some notifications are off"),
                Text::tr("This server announces only some kinds of change, so some are missed.")};
    if (state.listening && !state.live())
        return {Text::tr("Waiting for changes"),
                Text::tr("Keyscope is listening, but is not allowed to read this server's configuration. If "
                         "no events arrive, set notify-keyspace-events to AE. On a managed service, do that "
                         "in the provider's console.")};
    return {};
}

void showSilence(Banner* banner, const NotificationState& state, QAction* enable) {
    if (const auto [title, text] = explainSilence(state); title.isEmpty())
        banner->clear();
    else
        banner->showState(state.live() ? Banner::Kind::Info : Banner::Kind::Warning,
                          joinSentences({asSentence(title), text}),
                          enable->isEnabled() ? enable->text() : QString(), [enable] { enable->trigger(); });
}

} // namespace keyscope::ui
