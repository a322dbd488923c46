#pragma once

#include "engine/features/monitor/watches.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/empty_state.h"
#include "ui/widgets/text_table.h"

#include <QStackedWidget>

namespace keyscope::ui {

/// The keys and patterns that are watched, and what each has last seen.
class WatchPane : public QWidget {
    Q_OBJECT

public:
    /// `add` and `remove` are shown here. The pane enables `remove`, and answers it.
    WatchPane(Watches& watches, QAction* add, QAction* remove, QAction* enable);

    /// The dialog starts with `suggestion`.
    void askToWatch(QWidget* parent, const Watch& suggestion);
    void showState(const NotificationState& state);

signals:
    void added();
    void seen(const QString& text);
    void keyActivated(int database, const keyscope::Bytes& name);

private:
    struct Entry {
        Watch watch;
        qint64 events = 0;
        std::optional<KeyEvent> latest;
        QString sentence;
    };

    void apply();
    void showRows();

    Watches& m_watches;
    QAction* m_enable;
    QString m_silence;
    std::vector<Entry> m_entries;
    TextTable* m_table;
    Banner* m_banner = new Banner("watchBanner");
    QStackedWidget* m_pages = new QStackedWidget;
};

} // namespace keyscope::ui
