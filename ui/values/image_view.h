#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <QImage>
#include <QWidget>

namespace keyscope::ui {

/// Takes time in proportion to the image, on any thread.
Result<QImage> readImage(const Bytes& bytes);

/// An image on a chequered ground, made smaller if it does not fit.
class ImageView : public QWidget {
    Q_OBJECT
public:
    void setImage(const QImage& image);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QImage m_image;
    QImage m_scaled;
};

} // namespace keyscope::ui
