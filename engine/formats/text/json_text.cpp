#include "engine/formats/text/json_text.h"

namespace keyscope {

void putBytes(QJsonObject& object, const QString& member, ByteView bytes) {
    if (isUtf8(bytes)) // the leading byte keeps Qt from dropping a byte-order mark at the start
        object.insert(member, QString::fromUtf8(' ' + toBytes(bytes)).mid(1));
    else
        object.insert(member + "_base64", QString::fromLatin1(toBytes(bytes).toBase64()));
}

Bytes takeBytes(const QJsonObject& object, const QString& member) {
    return object.contains(member) ? object[member].toString().toUtf8()
                                   : Bytes::fromBase64(object[member + "_base64"].toString().toLatin1());
}

QJsonObject keyObject(ByteView name) {
    QJsonObject object;
    putBytes(object, "key", name);
    return object;
}

Result<QJsonDocument> parseJsonDocument(const Bytes& text) {
    QJsonParseError problem;
    QJsonDocument document = QJsonDocument::fromJson(text, &problem);
    if (problem.error != QJsonParseError::NoError)
        return Error{ErrorKind::InvalidInput, Text::tr("Line %1 is not valid JSON: %2.")
                                                  .arg(text.left(problem.offset).count('\n') + 1)
                                                  .arg(problem.errorString())};
    return document;
}

} // namespace keyscope
