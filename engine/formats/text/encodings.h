#pragma once

#include <QStringDecoder>
#include <QStringEncoder>

namespace keyscope {

// Converters by the name of an encoding; not valid for a name that is unknown. Qt knows more than Unicode and
// Latin-1 only through ICU. On Windows, the system's code pages stand in for that.

QStringDecoder decoderFor(const QString& encoding, QStringConverter::Flags flags = {});
QStringEncoder encoderFor(const QString& encoding);

} // namespace keyscope
