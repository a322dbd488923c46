#pragma once

#include "engine/storage/importers/imported_connection.h"

#include <QJsonObject>

namespace keyscope {

// An entry of each product's file as a connection. `group` is the name of the folder that it is in.

ImportedConnection fromInsight(const QJsonObject& entry, const QString& group);
ImportedConnection fromAnotherManager(const QJsonObject& entry, const QString& group);
ImportedConnection fromTinyRdm(const QJsonObject& entry, const QString& group);
ImportedConnection fromRespApp(const QJsonObject& entry, const QString& group);
ImportedConnection fromZedis(const QJsonObject& entry, const QString& group);

} // namespace keyscope
