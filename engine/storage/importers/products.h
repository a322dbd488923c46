#pragma once

#include "engine/storage/importers/peer_connection.h"

#include <QJsonObject>

namespace keyscope {

// An entry of each product's file as a connection. `group` is the name of the folder that it is in.

PeerConnection fromInsight(const QJsonObject& entry, const QString& group);
PeerConnection fromAnotherManager(const QJsonObject& entry, const QString& group);
PeerConnection fromTinyRdm(const QJsonObject& entry, const QString& group);
PeerConnection fromRespApp(const QJsonObject& entry, const QString& group);
PeerConnection fromZedis(const QJsonObject& entry, const QString& group);

} // namespace keyscope
