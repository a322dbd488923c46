#pragma once

#include "ui/values/element_table.h"
#include "ui/values/value_actions.h"

namespace keyscope::ui {

/// A stream's consumer groups, and the consumers and pending entries of the selected one.
class GroupsView : public QWidget {
    Q_OBJECT
public:
    explicit GroupsView(KeyContext context);

    void reload();
    QSet<QAction*> usableActions(bool writable) const;

signals:
    void stateChanged();

private:
    void followGroup();
    void offer(ElementTable* table, QAction* action, void (GroupsView::*handler)(),
               Qt::Key key = Qt::Key_unknown);
    std::vector<Bytes> selectedIds() const;

    void addGroup();
    void moveGroup();
    void removeGroup();
    void addConsumer();
    void removeConsumer();
    void acknowledge();
    void claim();
    void askToRemove(const QString& title, const Edit& edit);

    KeyContext m_context;
    std::optional<Bytes> m_group;
    QTimer m_poll;
    ElementTable* m_groups = new ElementTable("groups", Listing::Groups);
    ElementTable* m_consumers = new ElementTable("consumers", Listing::Consumers);
    ElementTable* m_pending = new ElementTable("pending", Listing::Pending);
};

} // namespace keyscope::ui
