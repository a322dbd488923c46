#include "ui/monitor/activity_view.h"

#include "engine/core/units.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/pending_dialog.h"
#include "ui/widgets/type_badge.h"

#include <QHeaderView>
#include <QScrollBar>

#include <algorithm>

namespace keyscope::ui {
namespace {

using Setting = NotificationState::Setting;

class EnableDialog : public PendingDialog {
public:
    EnableDialog(QWidget* parent, Notifications& notifications, const QString& sourceName)
        : PendingDialog(parent, "enableDialog", ActivityView::tr("Turn On Notifications?"),
                        ActivityView::tr("Turn On"),
                        ActivityView::tr("This changes the configuration of %1 for all its clients: Keyscope "
                                         "adds the flags A and E to "
                                         "notify-keyspace-events and removes none. The server then spends a "
                                         "little time on each write, "
                                         "until it restarts or the setting is changed back.")
                            .arg(sourceName)),
          m_notifications(notifications) {}

protected:
    void submit() override {
        await(m_notifications.enable(), [](Done) {});
    }

private:
    Notifications& m_notifications;
};

} // namespace

ActivityView::ActivityView(QWidget* owner, Notifications& notifications, Feed& feed, ActionSet& actions,
                           QString sourceName)
    : m_owner(owner), m_notifications(notifications), m_sourceName(std::move(sourceName)) {
    actions.addSeparator(Menu::View);
    m_enable = actions.add(Menu::View, {"enableNotifications", tr("Turn On Notifications…")},
                           [this] { askToEnable(); });
    m_pause = actions.add(Menu::View,
                          {.name = "pauseFeed", .text = tr("Pause Feed"), .icon = "pause", .checkable = true},
                          [this] { showState(); });
    QAction* clear = actions.add(Menu::View, {"clearFeed", tr("Clear Feed"), "close"}, [this] {
        m_model->clear();
        m_received = m_unlisted = 0;
        showState();
    });

    styleTable(m_table);
    m_table->setObjectName("feedTable");
    m_table->setAccessibleName(tr("Notifications"));
    m_table->setModel(m_model);
    m_table->setItemDelegateForColumn(FeedModel::Event, new BadgeDelegate(this));
    m_table->setColumnWidth(FeedModel::Time, 136);
    m_table->setColumnWidth(FeedModel::Database, 56);
    m_table->setColumnWidth(FeedModel::Event, 152);
    m_table->horizontalHeader()->setStretchLastSection(true);
    m_pages->addWidget(m_empty);
    m_pages->addWidget(m_table);

    QFrame* bar = panel(row({m_counts, Stretch(), makeToolButton(m_pause, Qt::ToolButtonTextBesideIcon),
                             makeToolButton(clear, Qt::ToolButtonTextBesideIcon)},
                            space::tiny, {space::medium, space::small, 12, space::small}),
                        "bar");
    setLayout(column({bar, m_banner, Grow{m_pages}}, 0));

    connect(&feed, &Feed::arrived, this, &ActivityView::addBatch);
    connect(&notifications, &Notifications::stateChanged, this, [this](const NotificationState& state) {
        m_state = state;
        showState();
    });
    connect(m_table, &QTableView::activated, this, [this](const QModelIndex& index) {
        const FeedEntry& entry = m_model->entry(index.row());
        if (!entry.event.isEmpty() && !entry.keyCut)
            emit keyActivated(entry.database, entry.key);
    });
    showState();
}

void ActivityView::addBatch(const FeedBatch& batch) {
    const qint64 listable =
        std::ranges::count_if(batch.entries, [](const FeedEntry& entry) { return !entry.event.isEmpty(); });
    m_received += listable + batch.dropped;
    m_unlisted += batch.dropped + (m_pause->isChecked() ? listable : 0);
    if (!m_pause->isChecked()) {
        // Someone who has scrolled down keeps their place.
        QScrollBar* bar = m_table->verticalScrollBar();
        const int scrolled = bar->value();
        m_model->prepend(batch.entries);
        if (scrolled > 0) {
            bar->setMaximum(bar->maximum() + static_cast<int>(batch.entries.size()));
            bar->setValue(scrolled + static_cast<int>(batch.entries.size()));
        }
    }
    showState();
}

void ActivityView::showState() {
    QString counts = m_received == 1 ? tr("1 event") : tr("%1 events").arg(formatCount(m_received));
    if (m_unlisted > 0)
        counts += " · " + tr("%1 not listed (paused, or too fast)").arg(formatCount(m_unlisted));
    m_counts->setText(counts);
    m_enable->setEnabled(m_state.listening && m_state.setting < Setting::Unknown);

    QString title = tr("Waiting for changes");
    QString text = tr("Writes, deletions and expiries in every database appear here as they happen.");
    if (!m_state.listening && !m_state.problem.isEmpty()) {
        title = tr("Not listening");
        text = m_state.problem;
    } else if (m_state.setting == Setting::Off) {
        title = tr("Notifications are off");
        text =
            tr("This server does not announce changes to its keys. Keyscope changes that only if you ask.");
    } else if (m_state.setting == Setting::Partial) {
        title = tr("Some notifications are off");
        text = tr("This server announces only some kinds of change, so the feed is not complete.");
    } else if (m_state.listening && !m_state.live()) {
        text = tr("Keyscope is listening, but may not read this server's configuration. If nothing comes, "
                  "have notify-keyspace-events "
                  "set to AE, on a managed service in its console.");
    }

    const bool hasRows = m_model->rowCount() > 0;
    m_empty->setMessage("pulse", title, text,
                        m_enable->isEnabled() ? QList<QAction*>{m_enable} : QList<QAction*>());
    m_pages->setCurrentIndex(hasRows ? 1 : 0);
    if (hasRows && !m_state.live())
        m_banner->showState(Banner::Kind::Warning, title + ". " + text,
                            m_enable->isEnabled() ? m_enable->text() : QString(), [this] { askToEnable(); });
    else
        m_banner->clear();
}

void ActivityView::askToEnable() {
    (new EnableDialog(m_owner, m_notifications, m_sourceName))->open();
}

} // namespace keyscope::ui
