#pragma once

#include "tests/support/command_tap.h"
#include "tests/torture/model.h"

namespace keyscope::test {

enum class HarmKind {
    Kill,
    Interrupt,
    CutLink,
    Writer,
    Consumer,
    Eviction,
    MaxMemory,
    Refusal,
    Failover,
    FullDisk,
    /// Keys get an expiry, and so leave the selection.
    Reuse,
    /// The address leads to another server with the same names.
    OtherServer,
    /// The trash is over its limit, and another deletion begins and ends.
    FullTrash
};
constexpr int harmKinds = 13;

QString harmName(HarmKind kind);

/// A server that the program reaches through a tap.
struct Site {
    explicit Site(Release release) : server(std::make_unique<ModelServer>(release)), tap(server->port()) {}

    std::unique_ptr<ModelServer> server;
    CommandTap tap;
};

/// One harm, done to one run of the program at a command that the seed picks.
class Harm {
public:
    /// The moment is a number from 0 to about `span`. The nth command of a name moves it on by 1/n, so that
    /// the rare commands are hit as well as the frequent ones. A third of the harms come between the pieces
    /// of big keys instead.
    Harm(HarmKind kind, Release release, Site& site, QProcess& process, QRandomGenerator& random,
         double span);
    Harm(const Harm&) = delete;
    Harm& operator=(const Harm&) = delete;
    ~Harm() = default;

    /// After the run: gives the server its memory and its commands back, and completes a failover.
    void lift();
    /// "before RPUSH t:big1", or empty if the run was over by then.
    const QString& moment() const { return m_moment; }

    Interference interference;
    /// Does the harms that need more than the site.
    std::function<void()> onStrike;

private:
    bool isDue(const Command& command);
    void strike(const Command& command);
    /// The key that the program is working on, and a few others.
    QList<Bytes> victims();
    void addElement(const Bytes& key);
    void takeElements(const Bytes& key);
    void giveExpiry(const Bytes& key);
    void evict();
    void beginLag();
    void failOver();

    HarmKind m_kind;
    Site& m_site;
    QProcess& m_process;
    QRandomGenerator m_random;
    bool m_amongPieces;
    double m_left;
    QSet<Bytes> m_detached;
    QMap<Bytes, int> m_seen;
    Bytes m_keyInHand;
    QString m_moment;
    std::unique_ptr<ModelServer> m_replica;
};

} // namespace keyscope::test
