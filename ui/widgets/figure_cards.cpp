#include "ui/widgets/figure_cards.h"

#include "ui/widgets/layout.h"

namespace keyscope::ui {

FigureCards::FigureCards(const char* name, int count) {
    QBoxLayout* cards = row({});
    for (int position = 0; position < count; ++position) {
        auto* figure = new ElidedLabel("figure");
        auto* caption = new ElidedLabel("small");
        figure->setObjectName(name + QString::number(position));
        QFrame* card = panel(column({figure, caption}, 0, padding(12, space::small)), "card");
        card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        cards->addWidget(card, 1);
        m_cards.emplace_back(figure, caption);
    }
    setLayout(cards);
}

void FigureCards::set(int position, const QString& figure, const QString& caption) {
    m_cards[position].first->setText(figure);
    m_cards[position].second->setText(caption);
}

} // namespace keyscope::ui
