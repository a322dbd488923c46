#pragma once

#include <QTimeZone>

namespace keyscope {

/// For the calls of QDateTime. Qt 6.4 has only the way to say it that later versions deprecate.
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
constexpr auto utc = QTimeZone::UTC;
#else
constexpr auto utc = Qt::UTC;
#endif

} // namespace keyscope
