#pragma once

#include "engine/browse/tree_page.h"
#include "ui/values/value_view.h"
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
    };

    DetailsPane(Values& values, const Actions& actions);

    void showSelection(const TreePage& page);
    /// Brings the countdown up to date. True if there is one.
    bool tick();
    void reloadValue() { m_value->reload(); }

private:
    void showKey(const KeyRef& key, const Row& row);
    void openValue(const KeyFacts& facts);

    Values& m_values;
    Actions m_actions;
    std::optional<KeyRef> m_key;
    std::optional<KeyFacts> m_facts;
    std::optional<Instant> m_changedAt;
    QTimer m_follow;

    EmptyState* m_summary = new EmptyState("selectionSummary");
    QWidget* m_keyPage;
    ElidedLabel* m_name = new ElidedLabel(nullptr, "keyName");
    BadgeLabel* m_type = new BadgeLabel;
    QLabel* m_size = makeLabel({}, "muted", "keySize");
    ElidedLabel* m_ttl = new ElidedLabel("muted", "keyTtl", Qt::ElideRight);
    ElidedLabel* m_place = new ElidedLabel("small", "keyPlace");
    ValueView* m_value = new ValueView;
};

} // namespace keyscope::ui
