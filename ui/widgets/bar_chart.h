#pragma once

#include "ui/widgets/chart.h"

namespace keyscope::ui {

class BarChart : public Chart {
    Q_OBJECT

public:
    struct Bar {
        QString label;
        double value = 0;
        /// For the box under the pointer.
        QString detail;
        ColorToken color = &Colors::accentFill;
    };

    BarChart(const char* name, const QString& title, Unit unit) : Chart(name, title, unit) {}

    /// `placeholder` is shown if all are zero.
    void setBars(std::vector<Bar> bars, const QString& placeholder);

protected:
    int pointCount() const override { return static_cast<int>(m_bars.size()); }
    double largestValue() const override;
    double xOf(int point) const override {
        return plot().left() + plot().width() * (point + 0.5) / pointCount();
    }
    QStringList describePoint(int point) const override;
    void paintContent(QPainter& painter, const QRectF& heading) override;

private:
    std::vector<Bar> m_bars;
    QString m_placeholder;
};

} // namespace keyscope::ui
