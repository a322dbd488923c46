#pragma once

#include "engine/formats/records/geo.h"
#include "ui/values/element_columns.h"

#include <QWidget>

namespace keyscope::ui {

/// The members of a geo set as dots, by longitude and latitude.
class GeoPlot : public QWidget {
    Q_OBJECT

public:
    GeoPlot();

    /// `total` counts the members that are not loaded too.
    void setMembers(const std::vector<ElementRow>& members, const ElementRow* current, qint64 total);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<std::pair<Bytes, GeoPoint>> m_points;
    std::optional<Bytes> m_current;
};

} // namespace keyscope::ui
