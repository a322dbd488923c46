#include "ui/theme/theme.h"

#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>

namespace keyscope::ui {
namespace {

class TintedIcon : public QIconEngine {
public:
    TintedIcon(QString name, ColorToken tint) : m_name(std::move(name)), m_tint(tint) {}

    QIconEngine* clone() const override { return new TintedIcon(m_name, m_tint); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        const QColor color = mode == QIcon::Disabled ? colors().control
                             : state == QIcon::On    ? colors().accent
                                                     : colors().*m_tint;
        const QString key =
            QString("icon %1 %2 %3x%4").arg(m_name, color.name()).arg(size.width()).arg(size.height());
        QPixmap tinted;
        if (QPixmapCache::find(key, &tinted))
            return tinted;
        tinted = QPixmap(size);
        tinted.fill(Qt::transparent);
        QPainter painter(&tinted);
        const int side = std::min(size.width(), size.height());
        const QImage drawn(":/icons/" + m_name + ".png");
        painter.drawImage(0, 0, drawn.scaled(side, side, Qt::KeepAspectRatio, Qt::SmoothTransformation));
        painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
        painter.fillRect(tinted.rect(), color);
        painter.end();
        QPixmapCache::insert(key, tinted);
        return tinted;
    }

private:
    QString m_name;
    ColorToken m_tint;
};

} // namespace

QIcon icon(const QString& name, ColorToken tint) {
    return QIcon(new TintedIcon(name, tint));
}

} // namespace keyscope::ui
