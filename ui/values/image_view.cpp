#include "ui/values/image_view.h"

#include "engine/base/units.h"
#include "engine/formats/codecs/decoding.h"
#include "ui/theme/theme.h"

#include <QBuffer>
#include <QImageReader>
#include <QPainter>

namespace keyscope::ui {

Result<QImage> readImage(const Bytes& bytes) {
    QBuffer buffer;
    buffer.setData(bytes);
    QImageReader reader(&buffer, imageKind(view(bytes)));
    reader.setAutoDetectImageFormat(false);
    reader.setAutoTransform(true);
    if (const QSize size = reader.size(); qint64{size.width()} * size.height() > largestExpansion / 4)
        return Error{ErrorKind::Unsupported,
                     ImageView::tr("At %1 × %2 pixels it expands to more than the limit of %3.")
                         .arg(size.width())
                         .arg(size.height())
                         .arg(formatSize(largestExpansion))};
    QImage image = reader.read();
    if (image.isNull())
        return Error{ErrorKind::InvalidInput, reader.errorString()};
    return image;
}

void ImageView::setImage(const QImage& image) {
    m_image = image;
    m_scaled = {};
    update();
}

void ImageView::paintEvent(QPaintEvent* /*event*/) {
    const QSize room = size().shrunkBy({space::medium, space::medium, space::medium, space::medium});
    QRect target({}, m_image.size().scaled(room.boundedTo(m_image.size()), Qt::KeepAspectRatio));
    target.moveCenter(rect().center());

    QPixmap ground(2 * space::small, 2 * space::small);
    ground.fill(colors().surface);
    {
        QPainter squares(&ground);
        for (const int corner : {0, space::small})
            squares.fillRect(corner, corner, space::small, space::small, colors().hover);
    }
    QPainter painter(this);
    painter.drawTiledPixmap(target, ground);
    // The painter's own smoothing skips pixels.
    if (const QSize pixels = target.size() * devicePixelRatio(); m_scaled.size() != pixels)
        m_scaled = m_image.scaled(pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    painter.drawImage(target, m_scaled);
}

} // namespace keyscope::ui
