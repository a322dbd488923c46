#pragma once

#include "engine/features/cleanup/cleanup.h"
#include "engine/source/source.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/cleanup/key_table.h"
#include "ui/cleanup/trash_models.h"
#include "ui/values/value_view.h"
#include "ui/widgets/action_set.h"
#include "ui/widgets/banner.h"

namespace keyscope::ui {

/// The Trash tab: the operations on every source, what they hold, and the log. It restores into its own
/// source.
class TrashView : public QWidget {
    Q_OBJECT
public:
    TrashView(Source& source, const SettingsStore& settings, ActionSet& actions);

    /// Selects an operation, now or once the list is read.
    void showOperation(const QString& trashId);
    void updateActions();

signals:
    /// No copies means all.
    void restoreRequested(const keyscope::TrashEntry& entry, const std::vector<qint64>& copies);
    void resumeRequested(const keyscope::TrashEntry& entry);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void createLayout();
    void reload();
    void applyFilter(const NameFilter& filter);
    void showEntries(std::vector<TrashEntry> entries);
    void showPage();
    void openOperation();
    void showContents(const TrashContentsPtr& contents);
    void showValue();
    void restoreSelectedKeys();
    void askToPurge();
    const TrashEntry* current() const;

    Source& m_source;
    const SettingsStore& m_settings;
    QString m_wantedId;
    TrashContentsPtr m_contents;
    NameFilter m_filter;
    qint64 m_usedBytes = 0;
    /// Shared, so that a search through the trash can see that nobody waits for it any more.
    std::shared_ptr<std::atomic<quint64>> m_listRequest = std::make_shared<std::atomic<quint64>>(0);
    quint64 m_contentsRequest = 0;

    QAction* m_restore;
    QAction* m_restoreKeys;
    QAction* m_resume;
    QAction* m_purge;
    QAction* m_showLog;
    OperationModel* m_operations = new OperationModel(this, m_settings.get());
    KeyTableModel* m_keys = new KeyTableModel(this);
    LogModel* m_log = new LogModel(this, m_settings.get());
    QTableView* m_operationTable = new QTableView;
    QTableView* m_keyTable = makeKeyTable("trashKeys", m_keys, 168);
    QTableView* m_logTable = new QTableView;
    ValueView* m_value = new ValueView;
    ElidedLabel* m_usage = new ElidedLabel("muted", "trashUsage", Qt::ElideRight);
    QLineEdit* m_filterField = makeNameFilter("trashFilter", std::bind_front(&TrashView::applyFilter, this));
    Banner* m_banner = new Banner("trashBanner");
    EmptyState* m_empty = new EmptyState("trashEmpty");
    QWidget* m_browsePage = nullptr;
    QStackedWidget* m_pages = new QStackedWidget;
};

} // namespace keyscope::ui
