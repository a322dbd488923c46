#pragma once

#include "ui/theme/theme.h"

#include <QWidget>

namespace keyscope::ui {

/// What charts have in common: a title, a value axis in round numbers, and a box with the values under the
/// pointer, or under the arrow keys.
class Chart : public QWidget {
    Q_OBJECT

public:
    enum class Unit { Count, PerSecond, Bytes, BytesPerSecond, Millis, Percent, Number };

    static QString format(double value, Unit unit);
    /// What the box shows now.
    QStringList hoverLines() const {
        return m_hover >= 0 && m_hover < pointCount() ? describePoint(m_hover) : QStringList();
    }
    /// For a chart above another that has them.
    void dropLabelsBelow() { m_hasLabelsBelow = false; }
    /// Follows the pointer in another chart with the same points, without a box. -1 for none.
    void followHover(int point);

signals:
    void hovered(int point);

protected:
    Chart(const char* name, const QString& title, Unit unit);

    virtual int pointCount() const = 0;
    /// Without any, there is no axis.
    virtual bool hasValues() const { return true; }
    virtual double largestValue() const = 0;
    virtual double smallestValue() const { return 0; }
    virtual double xOf(int point) const = 0;
    virtual QStringList describePoint(int point) const = 0;
    /// The data, the labels below it, and whatever stands right of the title.
    virtual void paintContent(QPainter& painter, const QRectF& heading) = 0;

    const QRectF& plot() const { return m_plot; }
    double yOf(double value) const {
        return m_plot.bottom() - m_plot.height() * (value - m_bottom) / (m_top - m_bottom);
    }
    Unit unit() const { return m_unit; }
    int hover() const { return m_hover; }
    bool hasLabelsBelow() const { return m_hasLabelsBelow; }

    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    void setHover(int point);
    void followPointer();
    void paintHover(QPainter& painter) const;

    Unit m_unit;
    QRectF m_plot;
    double m_bottom = 0;
    double m_top = 1;
    int m_hover = -1;
    bool m_follows = false;
    bool m_hasLabelsBelow = true;
    std::optional<double> m_pointerX;
};

} // namespace keyscope::ui
