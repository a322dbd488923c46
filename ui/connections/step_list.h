#pragma once

#include "engine/client/connection/diagnosis.h"

#include <QFrame>

namespace keyscope::ui {

/// The outcome of a connection test, step by step. Hidden while it has none.
class StepList : public QFrame {
    Q_OBJECT
public:
    StepList();
    void setSteps(const std::vector<ConnectionStep>& steps);

private:
    QWidget* m_content = nullptr;
};

} // namespace keyscope::ui
