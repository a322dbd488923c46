#include "engine/formats/text/encodings.h"

namespace keyscope {

QStringDecoder decoderFor(const QString& encoding, QStringConverter::Flags flags) {
    return QStringDecoder(encoding.toLatin1().constData(), flags);
}

QStringEncoder encoderFor(const QString& encoding) {
    return QStringEncoder(encoding.toLatin1().constData());
}

} // namespace keyscope
