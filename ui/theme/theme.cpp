#include "ui/theme/theme.h"

#include <QApplication>
#include <QFile>
#include <QFontDatabase>
#include <QHash>
#include <QProxyStyle>
#include <QRegularExpression>
#include <QWidget>

namespace keyscope::ui {
namespace {

const Colors* currentColors = &lightColors;
int currentFontSize = Settings::usualFontSize;

void changeFontSize(int size) {
    const int growth = size - std::exchange(currentFontSize, size);
    QFont usual = QApplication::font();
    usual.setPixelSize(size);
    QApplication::setFont(usual);
    for (QWidget* widget : QApplication::allWidgets()) {
        if (QFont own = widget->font();
            widget->testAttribute(Qt::WA_SetFont) && own.families() == monoFont().families()) {
            own.setPixelSize(own.pixelSize() + growth);
            widget->setFont(own);
        }
    }
}

class FlatStyle : public QProxyStyle {
public:
    FlatStyle() : QProxyStyle("Fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override {
        if (hint == SH_ComboBox_Popup || hint == SH_DialogButtonBox_ButtonsHaveIcons ||
            hint == SH_UnderlineShortcut || hint == SH_EtchDisabledText)
            return 0;
        return QProxyStyle::styleHint(hint, option, widget, result);
    }
};

QPalette paletteOf(const Colors& c) {
    QPalette palette(c.surface);
    const std::initializer_list<std::pair<QPalette::ColorRole, QColor>> roles{
        {QPalette::Window, c.surface},       {QPalette::Base, c.surface},
        {QPalette::AlternateBase, c.raised}, {QPalette::Button, c.raised},
        {QPalette::WindowText, c.text},      {QPalette::Text, c.text},
        {QPalette::ButtonText, c.text},      {QPalette::PlaceholderText, c.faint},
        {QPalette::Highlight, c.accentFill}, {QPalette::HighlightedText, Qt::white},
        {QPalette::Link, c.accent},          {QPalette::ToolTipBase, c.raised},
        {QPalette::ToolTipText, c.text}};
    for (const auto& [role, color] : roles)
        palette.setColor(role, color);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText})
        palette.setColor(QPalette::Disabled, role, c.faint);
    return palette;
}

QString styleSheetOf(const Colors& c) {
    const bool dark = &c == &darkColors;
    const QHash<QString, QColor> tokens{{"sidebar", c.sidebar},
                                        {"surface", c.surface},
                                        {"raised", c.raised},
                                        {"hover", c.hover},
                                        {"border", c.border},
                                        {"control", c.control},
                                        {"text", c.text},
                                        {"muted", c.muted},
                                        {"faint", c.faint},
                                        {"accent", c.accent},
                                        {"accentFill", c.accentFill},
                                        {"accentHover", c.accentFill.darker(112)},
                                        {"selection", c.selection},
                                        {"danger", c.danger},
                                        {"dangerFill", c.dangerFill},
                                        {"dangerHover", c.dangerFill.darker(112)},
                                        {"warning", c.warning},
                                        {"accentRing", c.accentFill.lighter(dark ? 150 : 65)},
                                        {"dangerRing", c.dangerFill.lighter(dark ? 150 : 65)},
                                        {"accentWash", withAlpha(c.accent, 0.1)},
                                        {"dangerWash", withAlpha(c.danger, 0.11)},
                                        {"warningWash", withAlpha(c.warning, 0.12)}};
    QFile file(":/style.qss");
    if (!file.open(QIODevice::ReadOnly))
        return {};
    QString sheet = QString::fromUtf8(file.readAll());
    for (auto token = tokens.begin(); token != tokens.end(); ++token)
        sheet.replace(QRegularExpression('@' + token.key() + "\\b"), token->name(QColor::HexArgb));
    // Downwards where sizes grow, so that none is changed twice.
    const int growth = currentFontSize - Settings::usualFontSize;
    for (int step = 0; step <= 10; ++step) {
        const int size = growth > 0 ? 20 - step : 10 + step;
        sheet.replace(QString("font-size: %1px").arg(size), QString("font-size: %1px").arg(size + growth));
    }
    return sheet;
}

} // namespace

void applyTheme(QWidget& window, ThemeChoice choice, std::optional<bool> desktopIsDark, int fontSize) {
    // The platform's palette is only to be had before the first one of ours.
    static const bool systemIsDark = [] {
        const bool dark = QApplication::palette().color(QPalette::Window).lightness() < 128;
        QApplication::setStyle(new FlatStyle);
        QFont font = QApplication::font();
        font.setFamilies({"Inter", font.family()});
        font.setPixelSize(currentFontSize);
        QApplication::setFont(font);
        return dark;
    }();
    const Colors* wanted =
        (choice == ThemeChoice::System ? desktopIsDark.value_or(systemIsDark) : choice == ThemeChoice::Dark)
            ? &darkColors
            : &lightColors;
    if (std::exchange(currentColors, wanted) == wanted && fontSize == currentFontSize &&
        !window.styleSheet().isEmpty())
        return;
    if (fontSize != currentFontSize)
        changeFontSize(fontSize);
    QApplication::setPalette(paletteOf(colors()));
    // Not on the application: Qt would then style a new view again for each layout that it is nested into.

    window.setStyleSheet(styleSheetOf(colors()));
}

int scaledToFont(int pixels) {
    return pixels * currentFontSize / Settings::usualFontSize;
}

const Colors& colors() {
    return *currentColors;
}

QColor withAlpha(QColor color, double alpha) {
    color.setAlphaF(static_cast<float>(alpha));
    return color;
}

QFont monoFont() {
    static const QFont family = [] {
        QFont mono = QFontDatabase::systemFont(QFontDatabase::FixedFont);
        // Fonts without ligatures: "->" in a key is two bytes, not an arrow.
        mono.setFamilies({"Hack", "DejaVu Sans Mono", "Consolas", mono.family()});
        return mono;
    }();
    QFont font = family;
    font.setPixelSize(currentFontSize);
    return font;
}

QFont smallFont(QFont::Weight weight) {
    QFont font = QApplication::font();
    font.setPixelSize(currentFontSize - 1);
    font.setWeight(weight);
    return font;
}

} // namespace keyscope::ui
