#pragma once

#include "engine/storage/settings/settings.h"
#include "ui/theme/tokens.h"

#include <QFont>
#include <QIcon>

class QWidget;

namespace keyscope::ui {

/// Styles the window and all that it owns. It can be called again at any time.
void applyTheme(QWidget& window, ThemeChoice choice, std::optional<bool> desktopIsDark = {},
                int fontSize = Settings::usualFontSize);

/// A width that suits the usual font size, for the size that is set.
int scaledToFont(int pixels);

const Colors& colors();
/// Names a colour, so that what holds it follows a change of theme.
using ColorToken = QColor Colors::*;

QColor withAlpha(QColor color, double alpha);

QFont monoFont();
QFont smallFont(QFont::Weight weight = QFont::Normal);

/// A line icon from resources/icons, tinted when it is drawn.
QIcon icon(const QString& name, ColorToken tint = &Colors::muted);

} // namespace keyscope::ui
