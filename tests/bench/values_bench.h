#pragma once

#include <QJsonObject>

namespace keyscope::bench {

/// First pages of very large values, and very long lines, in the real window.
void benchmarkValues();
/// Its child process, for the scenario "values".
QJsonObject measureValue(quint16 port);

} // namespace keyscope::bench
