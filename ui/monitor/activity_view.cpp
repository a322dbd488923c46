#include "ui/monitor/activity_view.h"

#include "engine/base/glob.h"
#include "engine/base/when_done.h"
#include "engine/features/browse/browser.h"
#include "ui/monitor/notification_dialogs.h"
#include "ui/monitor/pub_sub_pane.h"
#include "ui/widgets/file_picker.h"
#include "ui/widgets/monitor_dialog.h"

namespace keyscope::ui {

ActivityView::ActivityView(QWidget* owner, Source& source, const SettingsStore& settings, ActionSet& actions)
    : SubTabs(actions, "activityPages", tr("Activity")), m_owner(owner), m_source(source),
      m_settings(settings) {
    const QString name = source.address().displayName();
    const auto edit = [this, name] { editNotifications(m_owner, m_source.notifications(), m_state, name); };
    m_enable = actions.add(Menu::Monitor, {"enableNotifications", tr("Turn On Notifications…")}, edit);
    m_track = actions.add(Menu::Monitor,
                          {.name = "trackChanges",
                           .text = tr("Use CLIENT TRACKING When Notifications Are Off"),
                           .checkable = true},
                          [this] { applyTracking(); });
    m_goLive = new QAction(this);
    connect(m_goLive, &QAction::triggered, this,
            [this] { (m_track->isChecked() ? m_enable : m_track)->trigger(); });
    QAction* choose =
        actions.add(Menu::Monitor, {"editNotifications", tr("Choose Notifications…"), "sliders"}, edit);
    m_watch = actions.add(Menu::Monitor, {"watch", tr("Watch…"), "bell", Qt::CTRL | Qt::SHIFT | Qt::Key_W},
                          [this] { askToWatch(); });
    m_unwatch = actions.add(Menu::Monitor, {"unwatch", tr("Stop Watching"), "close"}, [] {});
    m_unwatch->setEnabled(false);
    m_monitor = actions.add(Menu::Monitor, {"monitorCommands", tr("Run MONITOR…"), "play"}, [this, name] {
        m_monitorPage->trigger();
        askToMonitor(m_owner, {.sourceName = name, .suggestedTime = "30s", .asksForText = true},
                     std::bind_front(&MonitorPane::run, m_commands));
    });
    m_findHot = actions.add(Menu::Monitor, {"findHotKeys", tr("Find Hot Keys"), "flame"}, [this, name] {
        m_hotPage->trigger();
        m_hotKeys->search(m_database, m_settings.get().paceOf(m_source.address().identity()), name);
    });
    createListActions(actions);
    addControl(makeToolButton(choose));
    m_notice->floatOver(this);
    createPages();

    const auto applySeparator = [this] {
        m_source.feed().setSeparator(m_settings.get().of(m_source.address().identity()).separator);
    };
    applySeparator();
    connect(&settings, &SettingsStore::changed, this, applySeparator);
    connect(&source.notifications(), &Notifications::stateChanged, this, &ActivityView::showState);
    connect(this, &SubTabs::pageChanged, this, &ActivityView::updateActions);
    showState(m_state);
    updateActions();
}

void ActivityView::createListActions(ActionSet& actions) {
    m_pause = actions.add(Menu::Monitor,
                          {.name = "pauseFeed", .text = tr("Pause Feed"), .icon = "pause", .checkable = true},
                          [this] { currentList()->setPaused(m_pause->isChecked()); });
    m_follow = actions.add(
        Menu::Monitor, {.name = "followFeed", .text = tr("Follow Feed"), .icon = "to-top", .checkable = true},
        [this] { currentList()->setFollowing(m_follow->isChecked()); });
    const auto exportList = [this] {
        askToSaveFile(m_notice,
                      {tr("Export the Feed"),
                       FileQuestion::Purpose::Save,
                       {tr("Tables (*.csv)")},
                       suggestFileName("feed", "csv")},
                      [csv = currentList()->model().toCsv()] { return csv; });
    };
    m_listActions = {m_pause, m_follow,
                     actions.add(Menu::Monitor, {"clearFeed", tr("Clear Feed"), "close"},
                                 [this] { currentList()->clear(); }),
                     actions.add(Menu::Monitor, {"exportFeed", tr("Export Feed…"), "download"}, exportList)};
    const QStringList shortTexts{tr("Pause"), tr("Follow"), tr("Clear"), tr("Export")};
    for (qsizetype index = 0; index < m_listActions.size(); ++index) {
        m_listActions[index]->setIconText(shortTexts[index]);
        addControl(
            m_listButtons.emplace_back(makeToolButton(m_listActions[index], Qt::ToolButtonTextBesideIcon)));
    }
}

void ActivityView::follow(FeedList& list) {
    connect(&list, &FeedList::changed, this, &ActivityView::updateActions);
    m_lists << &list;
}

void ActivityView::createPages() {
    m_feed = new FeedPane(m_source.feed(), m_enable);
    m_feed->setParent(this);
    m_feed->hide();
    follow(m_feed->list());
    connect(m_feed, &FeedPane::keyActivated, this, &ActivityView::keyActivated);
    addPage("feedPage", tr("Feed"), [this] { return m_feed; });
    m_watchPage = addPage("watchesPage", tr("Watches"), [this] { return &watchPane(); });
    addPage("pubSubPage", tr("Pub/Sub"), [this] {
        auto* pane = new PubSubPane(m_source.messaging());
        follow(pane->list());
        return pane;
    });
    m_monitorPage = addPage("commandsPage", tr("MONITOR"), [this] {
        m_commands = new MonitorPane(m_source.commandMonitor(), m_monitor);
        follow(m_commands->list());
        return m_commands;
    });
    m_hotPage = addPage("hotKeysPage", tr("Hot Keys"), [this] {
        m_hotKeys = new HotKeysPane(m_source.analyzer(), m_findHot);
        connect(m_hotKeys, &HotKeysPane::keyActivated, this, &ActivityView::keyActivated);
        connect(m_hotKeys, &HotKeysPane::found, this, &ActivityView::hotKeysFound);
        return m_hotKeys;
    });
}

WatchPane& ActivityView::watchPane() {
    if (!m_watches) {
        m_watches = new WatchPane(m_source.watches(), m_watch, m_unwatch, m_enable);
        m_watches->setParent(this);
        m_watches->hide();
        m_watches->showState(m_state);
        connect(m_watches, &WatchPane::keyActivated, this, &ActivityView::keyActivated);
        connect(m_watches, &WatchPane::seen, this, &ActivityView::watchSeen);
        connect(m_watches, &WatchPane::added, this, [this] {
            if (isVisible() || !m_state.live()) // that page says why nothing will come
                m_watchPage->trigger();
        });
    }
    return *m_watches;
}

void ActivityView::showState(const NotificationState& state) {
    m_state = state;
    m_enable->setEnabled(state.listening && state.setting < NotificationState::Setting::Unknown);
    // On production, one click turns tracking on. If that will not do, notifications are what is left.
    const bool tracks = m_track->isChecked();
    m_goLive->setText(tracks ? m_enable->text() : tr("Follow Changes Live"));
    m_goLive->setToolTip(tracks ? m_enable->text()
                                : tr("Have the server name each key that changes (CLIENT TRACKING). That "
                                     "adds about a microsecond to each write."));
    const bool trackingFails =
        state.tracking == Tracking::State::Refused || state.tracking == Tracking::State::TooBusy;
    m_goLive->setEnabled(m_isProduction && !state.live() &&
                         (tracks ? m_enable->isEnabled() && trackingFails : state.listening));
    m_feed->showState(state);
    if (m_watches)
        m_watches->showState(state);
}

void ActivityView::setProduction(bool production) {
    if (std::exchange(m_isProduction, production) == production)
        return;
    m_track->setChecked(!production);
    applyTracking();
}

void ActivityView::applyTracking() {
    using Use = Notifications::TrackingUse;
    m_source.notifications().useTracking(m_track->isChecked() ? Use::WhereNeeded : Use::Never);
    showState(m_state);
}

void ActivityView::askToWatch() {
    whenDone(m_source.browser().selectedRows(), this, [this](const Result<SelectedRows>& selected) {
        Watch suggestion{m_database};
        if (selected && selected->rows.size() == 1) {
            const RowId& row = selected->rows.front();
            suggestion = {m_database, row.isFolder ? Bytes(escapeGlob(view(row.name)) + '*') : row.name,
                          row.isFolder};
        }
        watchPane().askToWatch(m_owner, suggestion);
    });
}

FeedList* ActivityView::currentList() const {
    const auto found =
        std::ranges::find_if(m_lists, [this](const FeedList* list) { return list->isVisibleTo(this); });
    return found == m_lists.end() ? nullptr : *found;
}

void ActivityView::updateActions() {
    const FeedList* list = currentList();
    for (QAction* action : std::as_const(m_listActions))
        action->setEnabled(list && (action->isCheckable() || list->model().rowCount() > 0));
    for (QWidget* button : std::as_const(m_listButtons))
        button->setVisible(list != nullptr);
    m_pause->setChecked(list && list->isPaused());
    m_follow->setChecked(list && list->isFollowing());
}

} // namespace keyscope::ui
