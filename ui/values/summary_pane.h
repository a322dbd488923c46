#pragma once

#include "engine/features/browse/values/values.h"
#include "ui/values/element_table.h"
#include "ui/values/value_pane.h"
#include "ui/widgets/bytes_edit.h"
#include "ui/widgets/time_chart.h"

namespace keyscope::ui {

/// What a module's value tells of itself, where its elements cannot be listed. A filter can be asked about an
/// item, and a time series is drawn.
class SummaryPane : public ValuePane {
    Q_OBJECT
public:
    SummaryPane(Values& values, KeyRef key, Bytes typeName);

    void reload() override;
    void enter() override { m_table->enter(); }
    void startSearch() override;

private:
    QWidget* makeLookUpBar();
    void lookUp();
    QString describeCount(qint64 count) const;
    void readSamples();

    Values& m_values;
    KeyRef m_key;
    Bytes m_typeName;
    ElementTable* m_table = new ElementTable("summary", Listing::Summary);
    BytesEdit* m_item = nullptr;
    ElidedLabel* m_answer = nullptr;
    TimeChart* m_chart = nullptr;
};

} // namespace keyscope::ui
