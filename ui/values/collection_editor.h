#pragma once

#include "ui/values/collection_pane.h"
#include "ui/values/value_actions.h"

namespace keyscope::ui {

/// A collection on a server: searched, and changed element by element.
class CollectionEditor : public CollectionPane {
    Q_OBJECT
public:
    CollectionEditor(KeyContext context, KeyType type, PageReader reader);

    QSet<QAction*> usableActions(bool writable) const override;

protected:
    void askToLeave(const std::function<void()>& proceed) override { m_context.confirmLeaving(proceed); }

private:
    QWidget* createSearchBar();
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
    QTimer m_typing;
    QLineEdit* m_search = makeLineEdit("elementSearch");
    QLineEdit* m_from = makeLineEdit("elementsFrom");
    QAction* m_inValues = new QAction(tr("In Values"), this);
    QAction* m_reversed = new QAction(this);
};

} // namespace keyscope::ui
