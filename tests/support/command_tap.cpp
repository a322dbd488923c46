#include "tests/support/command_tap.h"

#include "engine/formats/resp/command_traits.h"
#include "engine/formats/resp/reply_reader.h"
#include "engine/formats/resp/resp_writer.h"

#include <QTcpSocket>
#include <QTimer>
#include <deque>

namespace keyscope::test {
namespace {

void afterDelay(QObject* context, const std::function<void()>& action) {
    static const int delay = qEnvironmentVariableIntValue("KEYSCOPE_TEST_DELAY_MS");
    delay > 0 ? QTimer::singleShot(delay, Qt::PreciseTimer, context, action) : action();
}

} // namespace

struct CommandTap::Conversation {
    QTcpSocket* client = nullptr;
    QTcpSocket upstream;
    ReplyReader requests;
    ReplyReader replies;
    std::deque<Command> waiting;
    std::deque<Bytes> delayed;
    qint64 unanswered = 0;
    bool isCut = false;
    bool standsStill = false;

    void cut() {
        isCut = true;
        waiting.clear();
        client->abort();
        upstream.disconnectFromHost();
    }
};

CommandTap::CommandTap(quint16 target) : m_target(target) {
    m_server.listen(QHostAddress::LocalHost);
    QObject::connect(&m_server, &QTcpServer::newConnection, &m_server, [this] {
        while (QTcpSocket* client = m_server.nextPendingConnection())
            accept(client);
    });
}

CommandTap::~CommandTap() {
    for (const auto& conversation : m_conversations) {
        conversation->client->disconnect();
        conversation->upstream.disconnect();
    }
}

void CommandTap::before(Trigger trigger, Action action) {
    m_trigger = std::move(trigger);
    m_action = std::move(action);
}

void CommandTap::before(const char* name, int nth, Action action) {
    before([name, nth](const Command& command) mutable { return isNamed(command, name) && --nth == 0; },
           std::move(action));
}

void CommandTap::cutHeld() {
    m_holder->cut();
}

void CommandTap::cutAfterHeld() {
    RespWriter writer;
    writer.command(m_holder->waiting.front());
    m_holder->upstream.write(toBytes(writer.take()));
    m_holder->upstream.flush();
    m_holder->cut();
}

void CommandTap::cutAll() {
    for (const auto& conversation : m_conversations)
        conversation->cut();
}

void CommandTap::accept(QTcpSocket* client) {
    Conversation* conversation = m_conversations.emplace_back(std::make_unique<Conversation>()).get();
    QTcpSocket* upstream = &conversation->upstream;
    conversation->client = client;
    upstream->connectToHost(QHostAddress::LocalHost, m_target);
    if (!upstream->waitForConnected())
        client->abort();
    for (QTcpSocket* socket : {client, upstream})
        socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);

    QObject::connect(client, &QTcpSocket::readyRead, upstream, [this, conversation] {
        Replies requests; // a command looks like a reply that is a list
        std::ignore = conversation->requests.feed(view(conversation->client->readAll()), requests);
        for (Reply& request : requests) {
            std::vector<Bytes> words;
            words.reserve(request.items.size());
            for (Reply& word : request.items)
                words.push_back(std::move(word.bytes));
            conversation->waiting.emplace_back(std::move(words));
        }
        forward(*conversation);
    });
    QObject::connect(upstream, &QTcpSocket::readyRead, client, [this, conversation] {
        const Bytes bytes = conversation->upstream.readAll();
        Replies replies;
        std::ignore = conversation->replies.feed(view(bytes), replies);
        conversation->unanswered -= std::ssize(replies);
        conversation->delayed.push_back(bytes);
        afterDelay(conversation->client, [conversation] {
            if (conversation->client->isWritable())
                conversation->client->write(conversation->delayed.front());
            conversation->delayed.pop_front();
        });
        forward(*conversation);
    });
    QObject::connect(upstream, &QTcpSocket::disconnected, client,
                     [client] { afterDelay(client, [client] { client->disconnectFromHost(); }); });
    QObject::connect(client, &QTcpSocket::disconnected, upstream, &QTcpSocket::disconnectFromHost);
}

void CommandTap::setStandingStill(bool still) {
    for (const auto& conversation : m_conversations) {
        conversation->standsStill = still;
        if (!still)
            QTimer::singleShot(0, &m_server, [this, each = conversation.get()] { forward(*each); });
    }
}

void CommandTap::forward(Conversation& conversation) {
    RespWriter writer;
    while (!conversation.waiting.empty() && !conversation.isCut && !conversation.standsStill) {
        if (!m_holder && m_action && m_trigger(conversation.waiting.front()))
            m_holder = &conversation;
        if (m_holder == &conversation) {
            if (conversation.unanswered > 0)
                break;
            const Command held = conversation.waiting.front();
            setStandingStill(true);
            std::exchange(m_action, nullptr)(held);
            setStandingStill(false);
            m_holder = nullptr;
            if (conversation.isCut)
                return;
        }
        if (rewrite)
            rewrite(conversation.waiting.front());
        writer.command(conversation.waiting.front());
        conversation.waiting.pop_front();
        ++conversation.unanswered;
    }
    if (conversation.upstream.isWritable())
        conversation.upstream.write(toBytes(writer.take()));
}

} // namespace keyscope::test
