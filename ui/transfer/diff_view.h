#pragma once

#include "engine/features/inspect/line_diff.h"

#include <QTableView>

#include <array>

namespace keyscope::ui {

/// Two texts, and how their lines go together.
struct TextDiff {
    std::array<QStringList, 2> lines;
    std::vector<DiffRow> rows;
};

/// Two texts side by side. Lines that differ are tinted, and more so the part in which they do.
class DiffView : public QTableView {
    Q_OBJECT

public:
    DiffView();

    void setDiff(std::shared_ptr<const TextDiff> diff, const QStringList& headings);
    /// After the last one comes the first.
    void goToNextDifference();

private:
    class Model;
    class Delegate;

    Model* m_model;
};

} // namespace keyscope::ui
