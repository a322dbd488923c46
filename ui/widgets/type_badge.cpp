#include "ui/widgets/type_badge.h"

#include <QPainter>

#include <array>

namespace keyscope::ui {
namespace {

constexpr int badgeHeight = 18;
constexpr int badgePadding = 6;

QFont badgeFont() {
    QFont font = smallFont(QFont::DemiBold);
    font.setPixelSize(10);
    font.setLetterSpacing(QFont::AbsoluteSpacing, 0.3);
    return font;
}

} // namespace

Badge Badge::ofType(KeyType type, const Bytes& typeName) {
    constexpr std::array<ColorToken, keyTypeCount> tints{
        &Colors::muted,     &Colors::string, &Colors::hash, &Colors::list,      &Colors::set,
        &Colors::sortedSet, &Colors::stream, &Colors::list, &Colors::sortedSet, &Colors::muted};
    static const QHash<Bytes, QString> shortNames{
        {"ReJSON-RL", "JSON"},  {"MBbloom--", "BLOOM"},    {"MBbloomCF", "CUCKOO"}, {"CMSk-TYPE", "CMS"},
        {"TopK-TYPE", "TOP-K"}, {"TDIS-TYPE", "T-DIGEST"}, {"TSDB-TYPE", "SERIES"}};
    if (type == KeyType::VectorSet || shortNames.contains(typeName))
        return {shortNames.value(typeName, "VECTORS"), tints[static_cast<size_t>(type)]};
    const bool ownName = type == KeyType::Module && !typeName.isEmpty();
    return {(ownName ? escapeBytes(view(typeName.left(24))) : QString(keyTypeName(type))).toUpper(),
            tints[static_cast<size_t>(type)]};
}

Badge Badge::production() {
    return {Text::tr("PRODUCTION"), &Colors::danger};
}

int Badge::width() const {
    return text.isEmpty() ? 0 : QFontMetrics(badgeFont()).horizontalAdvance(text) + 2 * badgePadding;
}

void Badge::paint(QPainter* painter, const QRect& area) const {
    if (text.isEmpty())
        return;
    const QRect box(area.left(), area.top() + (area.height() - badgeHeight) / 2,
                    std::min(width(), area.width()), badgeHeight);
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(Qt::NoPen);
    painter->setBrush(withAlpha(colors().*color, 0.14));
    painter->drawRoundedRect(box, 4, 4);
    painter->setFont(badgeFont());
    painter->setPen(colors().*color);
    painter->drawText(box, Qt::AlignCenter,
                      painter->fontMetrics().elidedText(text, Qt::ElideRight, box.width() - badgePadding));
    painter->restore();
}

void BadgeLabel::setBadge(const Badge& badge) {
    if (std::exchange(m_badge, badge) == badge)
        return;
    setFixedSize(badge.width(), badgeHeight);
    setAccessibleName(badge.text);
    update();
}

void BadgeLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    m_badge.paint(&painter, rect());
}

void BadgeDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const {
    QStyledItemDelegate::paint(painter, option, index);
    index.data(badgeRole).value<Badge>().paint(painter, option.rect.adjusted(14, 0, 0, 0));
}

void BadgeDelegate::initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const {
    QStyledItemDelegate::initStyleOption(option, index);
    option->text.clear(); // the model has it for screen readers
}

} // namespace keyscope::ui
