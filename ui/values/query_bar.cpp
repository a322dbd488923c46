#include "ui/values/query_bar.h"

#include "ui/widgets/layout.h"

#include <QDateTime>
#include <QLocale>
#include <QToolButton>

#include <cmath>

namespace keyscope::ui {

QueryBar::QueryBar(KeyType type) : m_type(type) {
    m_search->setPlaceholderText(tr("Search"));
    m_from->setPlaceholderText(tr("From index"));
    m_reversed->setText(tr("Last First"));
    if (type == KeyType::Hash) {
        m_search->setPlaceholderText(tr("Search fields"));
    } else if (type == KeyType::VectorSet) {
        m_search->setPlaceholderText(tr("Search names"));
    } else if (type == KeyType::Stream) {
        m_from->setPlaceholderText(tr("From ID"));
        m_reversed->setText(tr("Newest First"));
    } else if (type == KeyType::SortedSet) {
        m_from->setPlaceholderText(tr("From rank"));
        m_reversed->setText(tr("Highest First"));
    }
    m_search->setAccessibleName(m_search->placeholderText());
    m_search->addAction(icon("search", &Colors::faint), QLineEdit::LeadingPosition);
    m_from->setAccessibleName(m_from->placeholderText());
    m_from->setFixedWidth(scaledToFont(92));
    m_inValues->setToolTip(tr("Search the values too. This fetches the fields that it looks through."));

    const bool ordered = type != KeyType::Hash && type != KeyType::Set && type != KeyType::VectorSet;
    QAction* option = ordered ? m_reversed : m_inValues;
    option->setCheckable(true);
    (ordered ? m_inValues : m_reversed)->setEnabled(false);
    QToolButton* button = makeToolButton(option, Qt::ToolButtonTextOnly, "quiet");
    button->setObjectName("searchOption");
    QBoxLayout* rows =
        column({row({Grow{m_search}, m_mode, m_from, button}, space::tiny)}, 6, padding(12, 6));
    if (type == KeyType::SortedSet)
        rows->addLayout(createScoreRow());
    setRole(this, "bar");
    setLayout(rows);
    m_from->setVisible(ordered);
    button->setVisible(type != KeyType::Set && !isNewerType(type));

    m_typing.setSingleShot(true);
    m_typing.setInterval(200ms);
    connect(&m_typing, &QTimer::timeout, this, &QueryBar::apply);
    connect(m_inValues, &QAction::triggered, this, &QueryBar::apply);
    connect(m_reversed, &QAction::triggered, this, [this] {
        m_query.order = Order::Usual;
        m_query.descending = false;
        apply();
    });
    connect(m_mode, &MatchModeBox::modeChosen, this, &QueryBar::apply);
    connect(m_search, &BytesEdit::bytesChanged, &m_typing, qOverload<>(&QTimer::start));
    connect(m_from, &QLineEdit::textChanged, &m_typing, qOverload<>(&QTimer::start));
}

QBoxLayout* QueryBar::createScoreRow() {
    m_lowest = makeLineEdit("lowestScore", tr("Min score"));
    m_highest = makeLineEdit("highestScore", tr("Max score"));
    for (QLineEdit* field : {m_lowest, m_highest}) {
        field->setAccessibleName(field->placeholderText());
        field->setToolTip(tr("A number, or a date such as 2030-05-17 14:30. Put ( before a number to exclude "
                             "it, as in ZRANGEBYSCORE."));
        connect(field, &QLineEdit::textChanged, &m_typing, qOverload<>(&QTimer::start));
    }
    // After the first, in the order of ScoreStyle.
    m_scores =
        makeComboBox("scoreStyle", {tr("Scores: auto"), tr("As numbers"), tr("As dates"), tr("As geo")});
    m_scores->setAccessibleName(tr("How to show scores"));
    setRole(m_scores, "quiet");
    connect(m_scores, &QComboBox::activated, this, [this](int index) {
        setRole(m_scores, index > 0 ? "active" : "quiet");
        if (scoreStyle() == ScoreStyle::Geo &&
            m_query.order == Order::Usual) // sorting loads all members, for the plot
            sortBy(Order::Name);
        else
            apply();
    });
    return row({Grow{m_lowest}, makeLabel("–", "muted"), Grow{m_highest}, m_scores}, space::tiny);
}

std::optional<ScoreStyle> QueryBar::scoreStyle() const {
    if (!m_scores || m_scores->currentIndex() == 0)
        return std::nullopt;
    return static_cast<ScoreStyle>(m_scores->currentIndex() - 1);
}

QueryBar::Order QueryBar::ownOrder() const {
    return m_type == KeyType::SortedSet ? Order::Value : Order::Name;
}

QueryBar::Order QueryBar::shownOrder() const {
    if (m_query.order != Order::Usual)
        return m_query.order;
    // ZSCAN gives its matches in no order.
    return m_type == KeyType::SortedSet && m_query.matchesOnServer(m_type) ? Order::Usual : ownOrder();
}

void QueryBar::sortBy(Order order) {
    const bool descending = order == shownOrder() && !isDescending();
    // The server has these in their own order, whatever their size.
    const bool isServersOwn =
        order == ownOrder() &&
        (m_type == KeyType::List || m_type == KeyType::SortedSet || m_type == KeyType::Stream) &&
        !m_query.matchesOnServer(m_type);
    m_reversed->setChecked(isServersOwn && descending);
    m_query.order = isServersOwn ? Order::Usual : order;
    m_query.descending = !isServersOwn && descending;
    apply();
}

void QueryBar::noteScore(const Bytes& score) {
    if (const auto millis = unixMillisOf(score))
        m_scoresAreSeconds = static_cast<double>(*millis) > 10 * score.toDouble();
}

void QueryBar::focusSearch() {
    m_search->setFocus();
    m_search->selectAll();
}

std::optional<Bytes> QueryBar::scoreBound(QLineEdit* field) const {
    const QString text = field->text().trimmed();
    const Bytes exclusive = text.startsWith('(') ? "(" : "";
    const QString bound = text.mid(exclusive.size());
    bool isNumber = false;
    const double number = bound.toDouble(&isNumber);
    QDateTime time = QDateTime::fromString(QString(bound).replace(' ', 'T'), Qt::ISODate);
    if (field == m_highest && exclusive.isEmpty() && !bound.contains(':')) // up to the end of that day
        time = time.date().endOfDay();
    std::optional<Bytes> result;
    if (text.isEmpty())
        result = Bytes();
    else if (isNumber && !std::isnan(number))
        result = exclusive + Bytes::number(number, 'g', 17);
    else if (time.isValid())
        result = exclusive + Bytes::number(static_cast<double>(time.toMSecsSinceEpoch()) /
                                               (m_scoresAreSeconds ? 1'000 : 1),
                                           'f', 3);
    setRole(field, result ? nullptr : "invalid");
    return result;
}

void QueryBar::apply() {
    m_typing.stop();
    if (m_lowest) {
        const auto lowest = scoreBound(m_lowest);
        const auto highest = scoreBound(m_highest);
        m_query.lowestScore = lowest.value_or(m_query.lowestScore);
        m_query.highestScore = highest.value_or(m_query.highestScore);
    }
    m_query.text = m_mode->pattern();
    m_query.isGlob = m_mode->mode() == NameFilter::Mode::Glob;
    m_query.inValues = m_inValues->isChecked();
    m_query.reversed = m_reversed->isChecked();
    m_query.from = m_from->text().remove(QLocale().groupSeparator()).trimmed().toUtf8();
    emit changed();
}

} // namespace keyscope::ui
