#pragma once

#include "engine/features/browse/tree_page.h"
#include "ui/values/value_editor.h"
#include "ui/widgets/type_badge.h"

namespace keyscope::ui {

/// What is selected: a key with its value, or a summary of a folder or of several rows.
class DetailsPane : public QStackedWidget {
    Q_OBJECT
public:
    struct Actions {
        QAction* copyName;
        QAction* favourite;
        QAction* setTtl;
        QAction* remove;
        QAction* measure;
        /// For the menu beside the key's name.
        QList<QAction*> more;
        /// Offered for several rows, beside `remove`.
        QList<QAction*> onMany;
    };

    DetailsPane(ValueEditor* value, const Actions& actions);

    /// While the shown key has an unsaved edit, it stays until the user has decided about that.
    void showSelection(const TreePage& page);
    /// Brings the countdown up to date. True if there is one.
    bool tick();

signals:
    /// None when a folder, several rows or nothing is shown instead.
    void keyShown(const std::optional<keyscope::KeyRef>& key);
    /// The user has chosen to go on editing this key, which is no longer selected.
    void keyKept(const keyscope::KeyRef& key);

private:
    void askToLeave(const TreePage& page);
    void showKey(const KeyRef& key, const Row& row);

    ValueEditor* m_value;
    Actions m_actions;
    std::optional<KeyRef> m_key;
    std::optional<KeyFacts> m_facts;
    std::optional<Instant> m_changedAt;
    QTimer m_follow;
    /// The latest page that selects something else than the key with the unsaved edit.
    std::optional<TreePage> m_heldBack;
    bool m_asking = false;

    EmptyState* m_summary = new EmptyState("selectionSummary");
    QWidget* m_keyPage;
    ElidedLabel* m_name = new ElidedLabel(nullptr, "keyName");
    BadgeLabel* m_type = new BadgeLabel;
    QLabel* m_size = makeLabel({}, "muted", "keySize");
    ElidedLabel* m_ttl = new ElidedLabel("muted", "keyTtl", Qt::ElideRight);
    ElidedLabel* m_place = new ElidedLabel("small", "keyPlace");
};

} // namespace keyscope::ui
