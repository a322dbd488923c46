#pragma once

#include "engine/source/embedded_connection.h"
#include "tests/support/testing.h"
#include "tests/support/wire.h"

#include <QThread>

namespace keyscope::test {

/// An embedded keyspace on a thread of its own, for as long as this object lives.
class Hosted {
public:
    explicit Hosted(const embedded::Origin& origin = {});
    ~Hosted();

    EmbeddedConnection& connection() const { return *m_connection; }
    Result<embedded::OpenReport> open() const { return await(m_connection->open()); }
    /// Starts to listen on loopback, the first time.
    quint16 port();

private:
    QThread m_thread;
    TaskScope* m_scope = new TaskScope;
    EmbeddedConnection* m_connection;
    quint16 m_port = 0;
};

inline embedded::Origin inFolder(const QString& path) {
    return {embedded::Origin::Kind::Folder, path};
}

inline embedded::Origin fromFile(const QString& path) {
    return {embedded::Origin::Kind::File, path};
}

/// Every key of every database with all that it holds, as lines that are equal for equal contents. An expiry
/// is its exact moment unless `exactTimes` is off.
QStringList contentsOf(quint16 port, bool exactTimes = true);
/// The first line in which they differ, or nothing.
QString firstDifference(const QStringList& actual, const QStringList& expected);

/// Sorts an array's items, taken in runs of `run`.
void sortItems(Reply& reply, size_t run = 1);
/// Zeroes what follows each of these names, at any depth.
void blankFields(Reply& reply, const QList<Bytes>& names);
/// Zeroes the integers that are Unix milliseconds.
void blankMoments(Reply& reply);

/// A field of INFO.
Bytes infoField(Wire& wire, const Bytes& name);

} // namespace keyscope::test
