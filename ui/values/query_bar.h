#pragma once

#include "engine/features/inspect/key_text.h"
#include "engine/formats/records/value_query.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/search.h"

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QFrame>
#include <QLineEdit>
#include <QTimer>

namespace keyscope::ui {

/// The controls above a collection's table: what to search for, where to start, the order, and a range of
/// scores.
class QueryBar : public QFrame {
    Q_OBJECT

public:
    using Order = ValueQuery::Order;

    explicit QueryBar(KeyType type);

    const ValueQuery& query() const { return m_query; }
    /// The column that the query sorts by, even where that is the type's own order.
    Order shownOrder() const;
    bool isDescending() const { return m_query.descending || m_query.reversed; }
    /// None for as they look.
    std::optional<ScoreStyle> scoreStyle() const;

    /// A second click on the same heading turns the order round.
    void sortBy(Order order);
    /// One of the set's scores, which tells whether a typed date means seconds or milliseconds.
    void noteScore(const Bytes& score);
    void focusSearch();

signals:
    void changed();

private:
    QBoxLayout* createScoreRow();
    Order ownOrder() const;
    std::optional<Bytes> scoreBound(QLineEdit* field) const;
    void apply();

    KeyType m_type;
    ValueQuery m_query;
    bool m_scoresAreSeconds = true;
    QTimer m_typing;
    BytesEdit* m_search = new BytesEdit("elementSearch");
    MatchModeBox* m_mode = new MatchModeBox("elementMode", m_search, MatchModeBox::Offer::WithoutRegex);
    QLineEdit* m_from = makeLineEdit("elementsFrom");
    QAction* m_inValues = new QAction(tr("In Values"), this);
    QAction* m_reversed = new QAction(this);
    // Only for a sorted set.
    QLineEdit* m_lowest = nullptr;
    QLineEdit* m_highest = nullptr;
    QComboBox* m_scores = nullptr;
};

} // namespace keyscope::ui
