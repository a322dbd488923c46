#pragma once

#include "engine/client/connection/address.h"

class QJsonObject;

namespace keyscope {

class FieldReader;

enum class MarkColour { None, Blue, Teal, Green, Amber, Red, Purple };

struct SavedConnection {
    /// Names its entry in the keychain, and outlasts a change of name.
    QString id;
    /// With its name and its read-only mark, and without secrets.
    Address address;
    QString group;
    MarkColour colour = MarkColour::None;
    /// Whether its secrets go to the keychain, or are asked for each time.
    bool usesKeychain = true;

    static QString newId();
    bool operator==(const SavedConnection&) const = default;
};

QJsonObject toJson(const SavedConnection& connection);
SavedConnection readSavedConnection(const QJsonObject& object, FieldReader& fields);

} // namespace keyscope
