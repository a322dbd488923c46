#pragma once

#include "ui/widgets/controls.h"

namespace keyscope::ui {

/// A row of large numbers, each with a caption.
class FigureCards : public QWidget {
    Q_OBJECT
public:
    /// Each figure's object name is `name` and its position.
    FigureCards(const char* name, int count);

    void set(int position, const QString& figure, const QString& caption);

private:
    QList<std::pair<QLabel*, QLabel*>> m_cards;
};

} // namespace keyscope::ui
