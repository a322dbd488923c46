#pragma once

#include "engine/client/connection/reconnecting_link.h"
#include "engine/source/source.h"
#include "tests/support/waiting.h"

#include <QMap>

namespace keyscope::test {

/// Everything about each key of a database, as text that compares equal for equal contents.
using Snapshot = QMap<Bytes, Bytes>;

/// A test's own link into a source, as another application would have one.
class Client {
public:
    explicit Client(Source& source, int database = 0);

    Replies send(const Pipeline& pipeline) const;
    /// Also returns error replies.
    Reply ask(const Command& command) const { return send({command}).front(); }
    /// An error reply ends the test.
    template <typename... Arguments>
    Reply operator()(const char* name, const Arguments&... arguments) const {
        return must(ask(Command(name, arguments...)).takeOrError());
    }

    /// Strings named `prefix` and a number from 0.
    void addStrings(const Bytes& prefix, int count) const;
    /// A value of a type, as TYPE names it. A string gets ten bytes for each element.
    void addValue(const Bytes& type, const Bytes& key, int elements) const;
    /// One key of each type, a stream with groups among them, some with expiries.
    void addEveryType(const Bytes& prefix, int elements) const;

    /// Like keys() and snapshot(), over all nodes.
    qint64 size() const;
    bool has(const Bytes& key) const { return (*this)("EXISTS", key).integer == 1; }
    QList<Bytes> keys() const;
    Snapshot snapshot() const;
    /// How often a real server has run a command, named in lower case.
    qint64 calls(const Bytes& command) const;

private:
    int nodeCount() const;
    Reply askNode(int node, const Command& command) const;
    Bytes describe(const Bytes& key, const Bytes& type) const;
    Bytes describeGroups(const Bytes& key) const;

    Connection& m_connection;
    TaskScope& m_scope;
    std::map<int, ReconnectingLink>* m_links =
        new std::map<int, ReconnectingLink>; // by node; owned by the scope
    int m_database;
};

/// Names that other managers get wrong.
QList<Bytes> awkwardNames();

} // namespace keyscope::test
