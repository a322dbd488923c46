#pragma once

#include "ui/values/collection_pane.h"
#include "ui/values/geo_plot.h"
#include "ui/values/query_bar.h"
#include "ui/values/value_actions.h"

namespace keyscope::ui {

/// A collection on a server: searched, and changed element by element.
class CollectionEditor : public CollectionPane, public Searchable {
    Q_OBJECT
public:
    CollectionEditor(KeyContext context, KeyType type, PageReader reader);

    QSet<QAction*> usableActions(bool writable) const override;
    void startSearch() override { m_bar->focusSearch(); }

protected:
    void askToLeave(const std::function<void()>& proceed) override { m_context.confirmLeaving(proceed); }

private:
    void followRows();
    void copyField();
    void applyQuery();
    /// Runs `handler` when the action is triggered and no edit is unsaved.
    void offer(QAction* action, void (CollectionEditor::*handler)(), Qt::Key key = Qt::Key_unknown);

    void add();
    void copyEntry();
    void findSimilar();
    void changeScore();
    void rename();
    void expireField();
    void remove();
    Element withShortestScore(Element element) const;
    bool hasNamesToChange() const {
        return type() == KeyType::Hash || type() == KeyType::Set || type() == KeyType::SortedSet;
    }

    KeyContext m_context;
    bool m_offersTtl = false;
    QueryBar* m_bar;
    GeoPlot* m_plot = nullptr; // made when it is first shown
};

} // namespace keyscope::ui
