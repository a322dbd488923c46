#pragma once

#include "engine/storage/settings/saved_connection.h"
#include "ui/theme/theme.h"

#include <QWidget>

namespace keyscope::ui {

ColorToken tokenOf(MarkColour colour);
/// In the order of MarkColour.
QStringList markColourNames();

/// The strip along the top of a source that is coloured or marked as production.
class ColourBar : public QWidget {
    Q_OBJECT
public:
    ColourBar();
    void setMarks(MarkColour colour, bool production);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    ColorToken m_token = &Colors::warning;
};

} // namespace keyscope::ui
