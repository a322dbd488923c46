#pragma once

#include "engine/formats/resp/command.h"

#include <QTcpServer>
#include <functional>

namespace keyscope::test {

/// Forwards a loopback port command by command, so that a test can act at an exact moment of a conversation.
/// It runs on the test's own thread, while that waits. KEYSCOPE_TEST_DELAY_MS delays every reply.
class CommandTap {
public:
    using Trigger = std::function<bool(const Command& command)>;
    using Action = std::function<void(const Command& command)>;

    explicit CommandTap(quint16 target);
    CommandTap(const CommandTap&) = delete;
    CommandTap& operator=(const CommandTap&) = delete;
    ~CommandTap();

    QString url() const { return QString("redis://127.0.0.1:%1").arg(m_server.serverPort()); }
    /// Holds back the first command for which `trigger` is true until all before it on its connection are
    /// answered, and then runs `action`, once. The action may call this again. The other open connections
    /// wait too.
    void before(Trigger trigger, Action action);
    /// The same for the nth command of this name.
    void before(const char* name, int nth, Action action);
    bool isArmed() const { return bool(m_action); }

    // For an action.
    /// Cuts the connection of the held command, which the server never gets.
    void cutHeld();
    /// The server gets the held command, but its reply is lost with the connection.
    void cutAfterHeld();
    void cutAll();
    /// For the connections that are made from now on.
    void setTarget(quint16 target) { m_target = target; }

    /// Sees each command on its way, and may change it.
    std::function<void(Command& command)> rewrite;

private:
    struct Conversation;

    void accept(QTcpSocket* client);
    void setStandingStill(bool still);
    void forward(Conversation& conversation);

    QTcpServer m_server;
    quint16 m_target;
    std::vector<std::unique_ptr<Conversation>> m_conversations;
    Trigger m_trigger;
    Action m_action;
    Conversation* m_holder = nullptr;
};

} // namespace keyscope::test
