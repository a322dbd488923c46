#include "ui/connections/mark_colour.h"

#include <QPainter>

#include <array>

namespace keyscope::ui {

ColorToken tokenOf(MarkColour colour) {
    constexpr std::array tokens{&Colors::muted,   &Colors::accent, &Colors::set, &Colors::success,
                                &Colors::warning, &Colors::danger, &Colors::hash};
    return tokens[static_cast<size_t>(colour)];
}

QStringList markColourNames() {
    return {ColourBar::tr("No colour"), ColourBar::tr("Blue"), ColourBar::tr("Teal"),  ColourBar::tr("Green"),
            ColourBar::tr("Amber"),     ColourBar::tr("Red"),  ColourBar::tr("Purple")};
}

ColourBar::ColourBar() {
    setObjectName("colourBar");
    setFixedHeight(3);
}

void ColourBar::setMarks(MarkColour colour, bool production) {
    m_token = colour == MarkColour::None ? &Colors::warning : tokenOf(colour);
    setVisible(production || colour != MarkColour::None);
    update();
}

void ColourBar::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(rect(), colors().*m_token);
}

} // namespace keyscope::ui
